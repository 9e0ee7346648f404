# The last key's row and column.
version: 1
name: Cross
params: {presses: last, background: "#04141e", palette: ["#00ff96", "#00c8ff", "#3c28ff"], life: 1.2s}
layers:
  - {effect: solid, color: $background}
  - {effect: cross, palette: $palette, color_by: place, presses: $presses, life: $life}
