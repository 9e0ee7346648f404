# Chips in pairs, which hear each other's broadcasts.
version: 1
buses:
  - {name: main, type: i2c}
  - {name: aux, type: spi}
chips:
  - {name: a, type: lp5861, bus: main, address: 0x40, current: 10mA, dimming: hybrid}
  - {name: b, type: lp5861, bus: main, address: 0x44, current: 10mA, dimming: hybrid}
  - {name: c, type: w2rg012rn, bus: aux, address: 0, matrix: 24x1, protocol: sp-d7, current: 10mA}
  - {name: d, type: w2rg012rn, bus: aux, address: 1, matrix: 24x1, protocol: sp-d7, current: 10mA}
leds:
  - {grid: 2x1, y: 0, chip: a, dots: rgb}
  - {grid: 2x1, y: 1, chip: b, dots: rgb}
  - {grid: 3x1, y: 2, chip: c, dots: w}
  - {grid: 3x1, y: 3, chip: d, dots: w}
