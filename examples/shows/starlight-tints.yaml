# From a deep colour to nearly white.
version: 1
name: Starlight in tints
layers:
  - {effect: twinkle, density: 0.7, period: 2.5s, palette: ["#ff6400", "#fff0dc"]}
