# A band of colour travels over white. `shape` bends its path.
version: 1
name: Colour band
params: {shape: linear, count: 1}
layers:
  - {effect: solid, color: "#b4b4c8"}
  - {effect: wave, color: "#ff0050", shape: $shape, count: $count, twist: 1.5, width: 0.9}
