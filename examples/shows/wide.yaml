# A glow around the last key alone.
version: 1
name: Wide
params: {presses: last, background: "#1e0a04", palette: ["#ffc864", "#ff3200"], life: 900ms}
layers:
  - {effect: solid, color: $background}
  - {effect: wide, palette: $palette, color_by: place, presses: $presses, life: $life}
