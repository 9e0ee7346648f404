# A spiral of colour turns over white.
# Parameters that `with` leaves out keep their own values.
version: 1
name: Colour band, spiral
params: {background: "#9696b4", palette: ["#ff0050", "#ff0050", transparent, "#ff0050"], period: 2s}
layers:
  - include: band-color
    with: {shape: spiral, background: $background, palette: $palette, period: $period}
