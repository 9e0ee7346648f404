# Blades of colour turn over white.
# `include` brings in another show, and `with` sets its parameters.
version: 1
name: Colour band, pinwheel
params: {background: "#9696b4", palette: ["#ff0050", "#ff0050", transparent, "#ff0050"], period: 2s}
layers:
  - include: band-color
    with: {shape: angular, count: 3, background: $background, palette: $palette, period: $period}
