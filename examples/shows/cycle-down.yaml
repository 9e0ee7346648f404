# A rainbow moves downward.
# `angle` turns a gradient; `count` stretches it.
version: 1
name: Rainbow, down
params: {palette: rainbow, period: 3s}
layers:
  - {effect: gradient, palette: $palette, angle: 90, count: 0.5, period: $period}
