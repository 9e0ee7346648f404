# A rainbow spreads from the last key.
version: 1
name: Splash
params: {presses: last, palette: rainbow}
layers:
  - {effect: splash, palette: $palette, color_by: place, presses: $presses}
