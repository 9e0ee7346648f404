# The effect of stripes.c.
version: 1
board: board.yaml
layers:
  - {effect: solid, color: blue}
  - {effect: stripes, color: red, count: 2}
