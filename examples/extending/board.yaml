# Four RGB LEDs on the chip of demo12.c.
version: 1
buses:
  - {name: main, type: i2c}
chips:
  - {name: driver, type: demo12, address: 0x30, current: 20mA}
leds:
  - {grid: 4x1, dots: rgb}
