# Rings of colour close in on the centre.
version: 1
name: Rainbow, inward
layers:
  - {effect: gradient, palette: rainbow, shape: radial, period: -2.5s}
