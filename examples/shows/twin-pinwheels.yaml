# Two rainbow pinwheels.
# Mirrored, the two turn against each other like gears.
version: 1
name: Twin pinwheels
params: {palette: rainbow, period: 2s}
layers:
  - {effect: gradient, palette: $palette, shape: angular, x: 0.25, period: $period, mirror: x}
