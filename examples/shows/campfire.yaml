# Flames, sparks above them, and a flare wherever you type.
version: 1
name: Campfire
layers:
  - {effect: fire, height: 1.1}
  - {effect: twinkle, form: flash, palette: ["#ff6400", "#ffc850"], density: 0.06, period: 600ms, blend: add}
  - {effect: wide, palette: ["#fff0b4", "#ff5000"], reach: 0.18, blend: screen}
