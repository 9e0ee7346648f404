# A name badge: 12 x 12 single-colour LEDs on one AN32181B, wired so that the chip can scroll them.
version: 1
name: badge
buses:
  - {name: main, type: i2c, speed: 400kHz}
chips:
  - {name: panel, type: an32181b, bus: main, address: 0x54, current: 20mA}
leds:
  - {grid: 12x12, order: columns, shape: round, chip: panel, dots: w}
