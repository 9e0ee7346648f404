# A rainbow moves downward.
# `angle` turns a gradient; `count` stretches it.
version: 1
name: Rainbow, down
layers:
  - {effect: gradient, palette: rainbow, angle: 90, count: 0.5, period: 3s}
