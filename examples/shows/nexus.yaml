# Sparks fly from the last key; each press takes a new colour.
version: 1
name: Nexus
params: {presses: last}
layers:
  - {effect: solid, color: "#0f0a19"}
  - {effect: nexus, palette: rainbow, color_by: press, presses: $presses}
