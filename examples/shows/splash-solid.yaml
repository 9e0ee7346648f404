# One colour spreads from the last key.
# A palette may be a single colour.
version: 1
name: Solid splash
layers:
  - {include: splash, with: {palette: "#ff7800"}}
