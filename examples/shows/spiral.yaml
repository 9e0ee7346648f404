# A rainbow spiral.
# A pinwheel with a `twist`.
version: 1
name: Spiral
layers:
  - {effect: gradient, palette: rainbow, shape: spiral, twist: 1.25, period: 2s}
