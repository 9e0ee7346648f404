# A spiral of light turns in the dark.
# `speed` runs a layer's clock faster, whatever the layer is.
version: 1
name: Light band, spiral
params: {palette: [cyan, "#0064ff", cyan], period: 2s}
layers:
  - include: band-light
    with: {shape: spiral, form: saw, palette: $palette, period: $period}
    speed: 1.25
