version: 1
name: What version 2 added
current_limit: 60mA
extent: {left: -1, top: -1, width: 10, height: 5}
buses:
  - {name: main, type: i2c}
  - {name: aux, type: spi}
  - {name: chain, type: strip}
chips:
  - {name: keys, type: is31fl3741, bus: main, address: 0x30, resistor: 20k, current: 50%, dimming: hybrid}
  - {name: digit, type: is31fl3731, bus: main, address: 0x74, dimming: pwm, current: 100%}
  - {name: ring, type: aw20216s, bus: aux, current: 10mA}
  - {name: strip, type: ws2812, bus: chain, current: 12mA}
leds:
  - {name: esc, x: 0, y: 0, chip: keys, r: SW1-CS1, g: SW1-CS2, b: SW1-CS3}
  - {name: caps, x: 1, y: 0, chip: keys, r: SW1-CS31, g: SW1-CS32, b: SW1-CS33}
  - {grid: 7x1, y: 1, chip: digit, dots: w, color: orange, tags: [digit]}
  - {grid: 3x1, y: 2, chip: ring, dots: rgb}
  - {grid: 4x1, y: 3, chip: strip, dots: grbw, tags: [strip]}
key_matrix:
  - [esc, _, caps]
