# Rings of one colour from every key, over a dim version of it.
version: 1
name: Solid splashes
layers:
  - {effect: solid, color: "#00c8ff", brightness: 0.15}
  - {effect: ripple, color: "#00c8ff"}
