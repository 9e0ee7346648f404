# A rainbow spiral.
# A pinwheel with a `twist`.
version: 1
name: Spiral
params: {palette: rainbow, period: 2s}
layers:
  - {effect: gradient, palette: $palette, shape: spiral, twist: 1.25, period: $period}
