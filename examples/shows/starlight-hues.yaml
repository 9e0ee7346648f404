# Pink and blue stars.
# Each star takes a colour from the palette.
version: 1
name: Starlight in two hues
params: {period: 2.5s, palette: ["#ff28b4", "#ff28b4", "#28b4ff", "#28b4ff"]}
layers:
  - {effect: twinkle, density: 0.7, period: $period, palette: $palette}
