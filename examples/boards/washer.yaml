# A washing machine's panel: a programme dial, settings, a progress bar and status lights, each a single colour.
version: 1
name: washer
health_check: 1s
panel: {file: art/washer.png, extent: {left: -6.8, top: -2, width: 25.11, height: 12.5}}
buses:
  - {name: main, type: i2c, speed: 400kHz}
chips:
  - {name: panel, type: an32183a, bus: main, address: 0x5C, current: 15mA, dimming: hybrid}
leds:
  # dial0 to dial11, clockwise from the top
  - {ring: 12, name: dial, x: 3, y: 3, radius: 2.6, size: 0.7, dots: w, color: orange, tags: [dial]}
  - {name: start, label: Start, x: 3, y: 3, size: 2, shape: round, dots: w, color: springgreen, tags: [button]}

  - {name: cold, label: Cold, x: 8, y: 0.6, size: 1.6x0.9, dots: w, tags: [temperature]}
  - {name: t30, label: "30", x: 10, y: 0.6, size: 1.6x0.9, dots: w, tags: [temperature]}
  - {name: t40, label: "40", x: 12, y: 0.6, size: 1.6x0.9, dots: w, tags: [temperature]}
  - {name: t60, label: "60", x: 14, y: 0.6, size: 1.6x0.9, dots: w, tags: [temperature]}
  - {name: t90, label: "90", x: 16, y: 0.6, size: 1.6x0.9, dots: w, tags: [temperature]}

  - {name: soak, label: Soak, x: 8, y: 2.2, size: 1.6x0.9, dots: w, tags: [phase]}
  - {name: wash, label: Wash, x: 10, y: 2.2, size: 1.6x0.9, dots: w, tags: [phase]}
  - {name: rinse, label: Rinse, x: 12, y: 2.2, size: 1.6x0.9, dots: w, tags: [phase]}
  - {name: spin, label: Spin, x: 14, y: 2.2, size: 1.6x0.9, dots: w, tags: [phase]}
  - {name: done, label: Done, x: 16, y: 2.2, size: 1.6x0.9, dots: w, tags: [phase]}

  # bar0 to bar15, from the left
  - {grid: 16x1, name: bar, x: 7.5, y: 3.8, size: 0.6x0.7, dots: w, color: deepskyblue, tags: [progress]}

  - {name: door, label: Door, x: 8, y: 5.4, size: 1.6x0.9, dots: w, color: gold, tags: [status]}
  - {name: child, label: Lock, x: 10, y: 5.4, size: 1.6x0.9, dots: w, color: gold, tags: [status]}
  - {name: tap, label: Tap, x: 12, y: 5.4, size: 1.6x0.9, dots: w, color: tomato, tags: [status, warning]}
  - {name: filter, label: Filter, x: 14, y: 5.4, size: 1.6x0.9, dots: w, color: tomato, tags: [status, warning]}
  - {name: fault, label: Fault, x: 16, y: 5.4, size: 1.6x0.9, dots: w, color: tomato, tags: [status, warning]}
