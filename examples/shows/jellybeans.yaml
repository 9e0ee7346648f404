# The same with every colour, and a few keys left dark.
version: 1
name: Jellybeans
layers:
  - {effect: twinkle, form: stay, density: 0.9, period: 4s, palette: rainbow}
