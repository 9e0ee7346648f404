# Blobs of light that melt together. Soft circles add up, and `colorize` gives the sum its colours.
version: 1
name: Metaballs
params: {palette: ["#0a0028", "#28006e", "#c800a0", "#ff5a28", "#fff0a0"], period: 9s}
layers:
  - &ball
    effect: circle
    color: "#c8c8c8"
    radius: 0.15
    softness: 0.26
    blend: add
    x: wave(time($period))
    y: wave(time(0.43 * $period))
  - {<<: *ball, x: wave(time(0.71 * $period) + 0.4), y: wave(time(0.59 * $period) + 0.2)}
  - {<<: *ball, x: wave(time(1.31 * $period) + 0.6), y: wave(time(0.37 * $period) + 0.7)}
  - {effect: colorize, palette: $palette}
