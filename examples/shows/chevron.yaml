# Arrowheads of colour.
version: 1
name: Chevron
params: {palette: rainbow, period: 2s}
layers:
  - {effect: gradient, palette: $palette, shape: chevron, count: 1.25, period: $period}
