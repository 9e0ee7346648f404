# The hues stand round the centre, and turn.
version: 1
name: Pinwheel
params: {palette: rainbow, period: 2s}
layers:
  - {effect: gradient, palette: $palette, shape: angular, period: $period}
