# Waves of two hues.
# A palette whose ends differ is mirrored, so it moves with no seam.
version: 1
name: Hue wave
layers:
  - {effect: gradient, palette: ["#00ff64", "#0064ff"], count: 2, angle: 15, period: 2.5s}
