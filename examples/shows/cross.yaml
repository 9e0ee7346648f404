# The last key's row and column.
version: 1
name: Cross
params: {presses: last}
layers:
  - {effect: solid, color: "#04141e"}
  - {effect: cross, palette: [white, "#00ffb4", "#0064ff"], color_by: place, presses: $presses, life: 900ms}
