# A band of colour travels over white.
# `shape` bends its path.
version: 1
name: Colour band
params:
  shape: linear
  count: 1
  background: "#9696b4"
  palette: ["#ff0050", "#ff0050", transparent, "#ff0050"]
  period: 2s
layers:
  - {effect: solid, color: $background}
  - effect: gradient
    palette: $palette
    shape: $shape
    count: $count
    twist: 1.5
    period: $period
