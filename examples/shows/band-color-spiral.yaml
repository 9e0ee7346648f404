# The same band, wound up.
version: 1
name: Colour band, spiral
layers:
  - {include: band-color, with: {shape: spiral}}
