# The hues stand round the centre, and turn.
version: 1
name: Pinwheel
layers:
  - {effect: gradient, palette: rainbow, shape: angular, period: 2s}
