# Beads run through the LEDs in the order in which the board lists them.
version: 1
name: Pixel flow
layers:
  - {effect: comet, shape: order, count: 9, tail: 0.7, period: 900ms, color: white}
  - {effect: gradient, palette: rainbow, shape: order, count: 2, period: 9s, blend: multiply}
