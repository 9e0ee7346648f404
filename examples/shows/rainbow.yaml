# A rainbow moves from left to right.
# A negative period runs it the other way.
version: 1
name: Rainbow
layers:
  - {effect: gradient, palette: rainbow, period: 2s}
