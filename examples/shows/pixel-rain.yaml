# Keys flash in sweet colours, and fade.
version: 1
name: Pixel rain
params: {period: 1.6s, palette: candy}
layers:
  - {effect: twinkle, form: flash, density: 0.6, period: $period, palette: $palette}
