# Flames, sparks above them, and a flare wherever you type.
version: 1
name: Campfire
params: {palette: fire, spark_palette: ["#ff6400", "#ffc850"], key_palette: ["#fff0b4", "#ff5000"], period: 600ms}
layers:
  - {effect: fire, palette: $palette, height: 1.1, period: $period}
  - {effect: twinkle, form: flash, palette: $spark_palette, density: 0.06, period: $period, blend: add}
  - {effect: wide, palette: $key_palette, reach: 0.18, blend: screen}
