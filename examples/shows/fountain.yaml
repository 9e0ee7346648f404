# Sparks leap from the space bar, and cool as they fall.
version: 1
name: Fountain
params: {palette: [white, "#ffdc50", "#ff6400", "#c80a00"], period: 1.4s}
layers:
  - {effect: particles, palette: $palette, count: 22, size: 0.09, reach: 0.7, gravity: 0.3, period: $period}
