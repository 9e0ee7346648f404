version: 1
name: One of each
current_limit: 40mA
health_check: 1s
sleep_after: 10s
dim_when_hot: 50%
white_balance: {g: 0.9}
buses:
  - {name: main, type: i2c, speed: 400kHz, device: /dev/i2c-1, max_transfer: 32}
  - {name: aux, type: spi, speed: 1MHz}
pins:
  - {name: sync, device: /dev/gpiochip0, line: 17}
chips:
  - {name: keys, type: ckled2001, bus: main, address: 0x74, lines: 3, current: [20mA, 20mA, 10mA], dimming: hybrid}
  - {name: ring, type: lp5862, bus: aux, select: 0, mode: 3, vsync: sync, current: {r: 15mA, g: 20mA, b: 20mA}}
  - {name: panel, type: an32183a, bus: main, address: 0x5C, current: 15mA}
  - {name: sign, type: an32181b, bus: main, address: 0x54, burst: true, current: 20mA}
  - {name: bar, type: w2rg012rn, bus: aux, select: 1, address: 2, matrix: 24x1, protocol: ce-d8, current: 10mA}
leds:
  - {name: esc, label: Esc, x: 0, y: 0, chip: keys, r: SW3-CS1, g: SW1-CS1, b: SW2-CS1, tags: [key], trim: 0.9}
  - {name: space, x: 1.5, y: 0, size: 2x1, rotation: 10, chip: keys, w: SW1-CS2, tags: [key]}
  - {ring: 3, name: knob, x: 4, y: 1, radius: 1, chip: ring, dots: rgb}
  - {grid: 2x1, y: 2, chip: sign, dots: w}
  - {x: 2, y: 2, shape: round, chip: bar, dots: rgb}
  - {name: lamp, x: 6, y: 2, chip: panel, w: A1}
