# A spiral of light turns in the dark.
# `speed` runs a layer's clock faster, whatever the layer is.
version: 1
name: Light band, spiral
layers:
  - {include: band-light, with: {shape: spiral, form: saw}, speed: 1.25}
