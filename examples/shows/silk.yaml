# Ribbons of colour that sway across each other.
version: 1
name: Silk
params: {palette: ["#00143c", "#00a0b4", "#a0ffd2"], second_palette: [black, "#b4005a", "#ffa064"], period: 5s}
layers:
  - effect: formula
    palette: $palette
    value: 1 - 2.4 * abs(y - 0.15 - 0.7 * wave(x + time($period)))
  - effect: formula
    palette: $second_palette
    blend: screen
    value: 1 - 2.4 * abs(y - 0.15 - 0.7 * wave(0.7 * x - time(1.6 * $period)))
