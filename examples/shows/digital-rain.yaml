# Green code falls.
version: 1
name: Digital rain
params: {background: "#001404", palette: ["#96ff96", "#00ff28", "#00ff28", "#00c814"], period: 1.6s}
layers:
  - {effect: solid, color: $background}
  - {effect: rain, palette: $palette, density: 0.75, tail: 0.7, period: $period}
