# A spiral of colour turns over white.
# Parameters that `with` leaves out keep their own values.
version: 1
name: Colour band, spiral
layers:
  - {include: band-color, with: {shape: spiral}}
