# Petals open from the centre: a gradient, with a turning wave subtracted from it.
version: 1
name: Blooming
layers:
  - {effect: gradient, palette: ["#ffc800", "#ff0064", "#6400ff", "#ffc800"], shape: radial, period: 3s}
  - {effect: wave, shape: angular, count: 5, period: 2.5s, blend: subtract}
