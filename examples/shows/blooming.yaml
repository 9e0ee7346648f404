# Petals open from the centre: a gradient, with a turning wave subtracted from it.
version: 1
name: Blooming
params: {palette: ["#ffc800", "#ff0064", "#6400ff", "#ffc800"], period: 3s, wave_period: 2.5s}
layers:
  - {effect: gradient, palette: $palette, shape: radial, period: $period}
  - {effect: wave, shape: angular, count: 5, period: $wave_period, blend: subtract}
