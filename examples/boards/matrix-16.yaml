# A 16 x 16 RGB matrix on four LP5860, four rows on each. One VSYNC pulse shows a frame on all of them at once.
version: 1
name: matrix-16
current_limit: 900mA
buses:
  - {name: main, type: spi, speed: 8MHz}
chips:
  - {name: u1, type: lp5860, bus: main, select: 0, mode: 3, vsync: sync, current: 20mA}
  - {name: u2, type: lp5860, bus: main, select: 1, mode: 3, vsync: sync, current: 20mA}
  - {name: u3, type: lp5860, bus: main, select: 2, mode: 3, vsync: sync, current: 20mA}
  - {name: u4, type: lp5860, bus: main, select: 3, mode: 3, vsync: sync, current: 20mA}
leds:
  - {grid: 16x4, y: 0, chip: u1, dots: rgb}
  - {grid: 16x4, y: 4, chip: u2, dots: rgb}
  - {grid: 16x4, y: 8, chip: u3, dots: rgb}
  - {grid: 16x4, y: 12, chip: u4, dots: rgb}
