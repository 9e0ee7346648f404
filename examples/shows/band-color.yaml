# A band of colour travels over white.
# `shape` bends its path.
version: 1
name: Colour band
params: {shape: linear, count: 1}
layers:
  - {effect: solid, color: "#9696b4"}
  - effect: gradient
    palette: ["#ff0050", "#ff0050", transparent, "#ff0050"]
    shape: $shape
    count: $count
    twist: 1.5
    period: 2s
