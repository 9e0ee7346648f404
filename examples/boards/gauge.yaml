# A battery gauge: a bar of eight RGB segments, cell0 to cell7 from the left, on the W2RG012RN's 24 outputs.
version: 1
name: gauge
buses:
  - {name: main, type: spi, speed: 1MHz}
chips:
  - {name: driver, type: w2rg012rn, bus: main, address: 0, matrix: 24x1, protocol: ce-d8, current: 10mA}
leds:
  - {grid: 8x1, name: cell, size: 1x2.4, pitch: 1.15, dots: rgb, tags: [bar]}
