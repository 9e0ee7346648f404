# A scrolling sign: 48 x 12 single-colour LEDs on four AN32181B, each with a 12 x 12 panel.
# The chips share one clock, so that their scans stay in step.
version: 1
name: sign
buses:
  - {name: main, type: spi, speed: 3MHz}
chips:
  - {name: panel0, type: an32181b, bus: main, select: 0, current: 20mA, clock: output}
  - {name: panel1, type: an32181b, bus: main, select: 1, current: 20mA, clock: external}
  - {name: panel2, type: an32181b, bus: main, select: 2, current: 20mA, clock: external}
  - {name: panel3, type: an32181b, bus: main, select: 3, current: 20mA, clock: external}
leds:
  - {grid: 48x12, order: columns, shape: round, chip: [panel0, panel1, panel2, panel3], dots: w}
