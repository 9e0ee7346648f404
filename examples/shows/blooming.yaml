# Petals open from the centre: a gradient, with a turning wave laid over it in black.
version: 1
name: Blooming
layers:
  - {effect: gradient, palette: candy, shape: radial, count: 0.8, period: 3s}
  - {effect: wave, color: black, shape: angular, count: 5, period: 2.5s, opacity: 0.9}
