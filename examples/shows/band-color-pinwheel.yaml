# Blades of colour turn over white.
# `include` brings in another show, and `with` sets its parameters.
version: 1
name: Colour band, pinwheel
layers:
  - {include: band-color, with: {shape: angular, count: 3}}
