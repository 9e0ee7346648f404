# The last key's row and column.
version: 1
name: Cross
params: {presses: last}
layers:
  - {effect: solid, color: "#04141e"}
  - {effect: cross, palette: ["#00ff96", "#00c8ff", "#3c28ff"], color_by: place, presses: $presses, life: 1.2s}
