# A chip of each family, and every optional part of the output. The fuzz targets play on this board.
version: 1
name: sample
current_limit: 40mA
white_balance: {r: 1, g: 0.8, b: 0.9}
health_check: 100ms
dim_when_hot: 50%
sleep_after: 1s
buses:
  - {name: main, type: i2c, speed: 400kHz, max_transfer: 32}
  - {name: aux, type: spi, speed: 1MHz}
chips:
  - {name: left, type: ckled2001, bus: main, address: 0x74, current: 20mA, enable: on_off}
  - {name: lp, type: lp5862, bus: main, address: 0x40, mode: 3, vsync: sync, current: {r: 15mA, g: 20mA, b: 20mA}}
  - {name: small, type: an32183a, bus: main, address: 0x5C, current: 15mA, dimming: hybrid}
  - {name: large, type: an32181b, bus: aux, select: 0, current: 20mA, reset: restart}
  - {name: bar, type: w2rg012rn, bus: aux, select: 1, address: 0, matrix: 24x2, protocol: ce-d8, current: 10mA}
leds:
  - {name: esc, label: Esc, x: 0, y: 0, chip: left, r: SW3-CS1, g: SW1-CS1, b: SW2-CS1, tags: [key]}
  - {name: caps, x: 1.5, y: 0, size: 2x1, rotation: 15, chip: left, w: SW4-CS2, tags: [key, modifier]}
  - {ring: 6, name: knob, x: 5, y: 2, radius: 1.5, chip: lp, dots: rgb, tags: [ring]}
  - {grid: 3x2, name: pad, x: 0, y: 2, chip: small, dots: w, tags: [key]}
  - {grid: 4x4, order: columns, x: 8, y: 0, shape: round, chip: large, dots: w}
  - {grid: 4x1, name: cell, x: 0, y: 5, pitch: 1.15, chip: bar, dots: rgb, tags: [bar]}
  - {name: spare, x: 6, y: 5}
