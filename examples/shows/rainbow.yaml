# A rainbow moves from left to right.
# A negative period runs it the other way.
version: 1
name: Rainbow
params: {palette: rainbow, period: 2s}
layers:
  - {effect: gradient, palette: $palette, period: $period}
