# One colour spreads from the last key.
# A palette may be a single colour.
version: 1
name: Solid splash
params: {palette: "#ff7800", life: 1s}
layers:
  - include: splash
    with: {palette: $palette, life: $life}
