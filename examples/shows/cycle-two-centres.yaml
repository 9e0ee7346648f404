# Rings of colour close in on two centres.
# `mirror` reflects the left half, so one centre becomes two.
version: 1
name: Rainbow, two centres
params: {palette: rainbow, period: -2.5s}
layers:
  - {effect: gradient, palette: $palette, shape: radial, x: 0.25, radius: 0.35, period: $period, mirror: x}
