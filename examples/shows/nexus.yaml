# Sparks fly from the last key; each press takes a new colour.
version: 1
name: Nexus
params: {presses: last, background: "#0f0a19", palette: rainbow, life: 900ms}
layers:
  - {effect: solid, color: $background}
  - {effect: nexus, palette: $palette, color_by: press, presses: $presses, life: $life}
