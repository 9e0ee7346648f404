# A voice assistant's light ring: 24 RGB LEDs, clockwise from the top, with 16-bit PWM for smooth dark fades.
version: 1
name: ring-24
current_limit: 300mA
buses:
  - {name: main, type: i2c, speed: 1MHz}
chips:
  - {name: driver, type: lp5864, bus: main, address: 0x40, mode: 3, vsync: sync, current: {r: 15mA, g: 20mA, b: 20mA}}
leds:
  - {ring: 24, name: ring, chip: driver, dots: rgb, tags: [ring]}
