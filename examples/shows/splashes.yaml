# Rainbows spread from every key.
version: 1
name: Splashes
params: {palette: rainbow, life: 1s}
layers:
  - {effect: splash, palette: $palette, color_by: place, life: $life}
