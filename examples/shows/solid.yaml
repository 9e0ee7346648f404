# One colour.
# Another show can include this one, and give it another `color`.
version: 1
name: Solid
params: {color: "#00b4ff"}
layers:
  - {effect: solid, color: $color}
