# Stars in tints of orange.
# A palette from a deep colour to nearly white gives every tint between.
version: 1
name: Starlight in tints
params: {period: 2.5s, palette: ["#ff6400", "#fff0dc"]}
layers:
  - {effect: twinkle, density: 0.7, period: $period, palette: $palette}
