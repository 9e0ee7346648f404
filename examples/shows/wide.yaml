# A glow around the last key alone.
version: 1
name: Wide
params: {presses: last}
layers:
  - {effect: solid, color: "#1e0a04"}
  - {effect: wide, palette: ["#ffc864", "#ff3200"], color_by: place, presses: $presses, life: 900ms}
