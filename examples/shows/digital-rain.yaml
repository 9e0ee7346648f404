# Green code falls.
version: 1
name: Digital rain
layers:
  - {effect: solid, color: "#001404"}
  - {effect: rain, palette: ["#dcffdc", "#00ff32", "#00b414"], density: 0.75, tail: 0.7, period: 1.6s}
