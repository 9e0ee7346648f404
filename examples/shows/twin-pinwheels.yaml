# Two rainbow pinwheels.
# Mirrored, the two turn against each other like gears.
version: 1
name: Twin pinwheels
layers:
  - {effect: gradient, palette: rainbow, shape: angular, x: 0.25, period: 2s, mirror: x}
