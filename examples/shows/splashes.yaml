# Rainbows spread from every key.
version: 1
name: Splashes
layers:
  - {effect: splash, palette: rainbow, color_by: place}
