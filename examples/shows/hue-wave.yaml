# Waves of two hues.
# A palette whose ends differ is mirrored, so it moves with no seam.
version: 1
name: Hue wave
params: {palette: ["#00ff64", "#0064ff"], period: 2.5s}
layers:
  - {effect: gradient, palette: $palette, count: 2, angle: 15, period: $period}
