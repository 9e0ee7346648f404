# Arrowheads of colour.
version: 1
name: Chevron
layers:
  - {effect: gradient, palette: rainbow, shape: chevron, count: 1.25, period: 2s}
