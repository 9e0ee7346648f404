# Balls bounce across the board, each at its own pace.
version: 1
name: Bouncing balls
params: {palette: rainbow, period: 1.6s}
layers:
  - {effect: particles, form: bouncing, palette: $palette, count: 5, size: 0.1, period: $period}
  - {effect: trails, life: 600ms}
