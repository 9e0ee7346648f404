# Keys flash in sweet colours, and fade.
version: 1
name: Pixel rain
layers:
  - {effect: twinkle, form: flash, density: 0.6, period: 1.6s, palette: candy}
