# One colour, from the last key.
version: 1
name: Solid splash
layers:
  - {include: splash, with: {palette: "#ff7800"}}
