# Beads run through the LEDs in the order in which the board lists them.
version: 1
name: Pixel flow
params: {period: 900ms, color: white, palette: rainbow, gradient_period: 9s}
layers:
  - {effect: comet, shape: order, count: 9, tail: 0.7, period: $period, color: $color}
  - {effect: gradient, palette: $palette, shape: order, count: 2, period: $gradient_period, blend: multiply}
