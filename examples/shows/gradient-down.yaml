# A still gradient from top to bottom.
# Colours blend as the eye sees them, so its middle does not go dull.
version: 1
name: Gradient, down
params: {palette: sunset}
layers:
  - {effect: gradient, palette: $palette, angle: 90}
