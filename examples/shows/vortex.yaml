# Arms wind into the middle, tighter and looser in turn. A formula has each LED's `radius` and `angle`.
version: 1
name: Vortex
params: {palette: [black, "#3c00a0", "#ff0096", "#ffc8f0"], period: 1.6s}
layers:
  - effect: formula
    palette: $palette
    value: wave(2 * angle + radius * (1 + wave(time(7 * $period))) + time($period)) * (1.1 - 0.4 * radius)
