# All keys go through the hues together.
# With a `count` of 0, every LED takes the same place in the palette.
version: 1
name: Hue cycle
layers:
  - {effect: gradient, palette: rainbow, count: 0, period: 4s}
