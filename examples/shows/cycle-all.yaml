# All keys go through the hues together.
# With a `count` of 0, every LED takes the same place in the palette.
version: 1
name: Hue cycle
params: {palette: rainbow, period: 4s}
layers:
  - {effect: gradient, palette: $palette, count: 0, period: $period}
