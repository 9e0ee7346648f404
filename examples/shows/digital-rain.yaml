# Green code falls.
version: 1
name: Digital rain
layers:
  - {effect: solid, color: "#001404"}
  - {effect: rain, palette: ["#96ff96", "#00ff28", "#00ff28", "#00c814"], density: 0.75, tail: 0.7, period: 1.6s}
