# Blades of light turn in the dark.
# The `saw` form gives them sharp leading edges.
version: 1
name: Light band, pinwheel
params: {palette: [cyan, "#0064ff", cyan], period: 2s}
layers:
  - include: band-light
    with: {shape: angular, count: 3, form: saw, palette: $palette, period: $period}
