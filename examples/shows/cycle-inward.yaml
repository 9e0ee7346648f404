# Rings of colour close in on the centre.
version: 1
name: Rainbow, inward
params: {palette: rainbow, period: -2.5s}
layers:
  - {effect: gradient, palette: $palette, shape: radial, period: $period}
