# An oven's panel: a clock of four seven-segment digits, its colon and a lamp, on one LP5864.
version: 1
name: oven
panel: {file: art/oven.png, extent: {left: -14, top: -5.6, width: 44.01, height: 21}}
buses:
  - {name: main, type: i2c, speed: 400kHz}
chips:
  - {name: driver, type: lp5864, bus: main, address: 0x40, current: 10mA}
leds:
  - {digits: 2, name: minutes, x: 0, tags: [clock], dots: w, color: orange}
  - {digits: 2, name: seconds, x: 9.5, tags: [clock], dots: w, color: orange}
  - {grid: 1x2, name: dot, x: 6.75, y: -1, size: 0.6, pitch: 2, tags: [colon], dots: w, color: orange}
  - {name: heating, x: 17, y: 0, size: 1, shape: round, dots: w, color: red}
