# Rings of one colour from every key, over a dim version of it.
version: 1
name: Solid splashes
params: {color: "#00c8ff", life: 1s}
layers:
  - {effect: solid, color: $color, brightness: 0.15}
  - {effect: ripple, color: $color, life: $life}
