# A rainbow spreads from the last key.
version: 1
name: Splash
params: {presses: last, palette: rainbow, life: 1s}
layers:
  - {effect: splash, palette: $palette, color_by: place, presses: $presses, life: $life}
