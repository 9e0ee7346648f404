# A still gradient from left to right.
# A palette with stops of its own. At a stop it is exactly that solid colour.
version: 1
name: Gradient, across
params:
  palette:
    - {at: 0.05, color: "#00e6c8"}
    - {at: 0.55, color: "#3c28ff"}
    - {at: 0.95, color: "#ff1e96"}
layers:
  - effect: gradient
    palette: $palette
