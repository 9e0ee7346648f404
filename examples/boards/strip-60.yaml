# A metre of WS2812 strip, with its DIN on a Raspberry Pi's MOSI pin. The limit suits a 5 V supply of 1 A.
version: 1
name: strip-60
current_limit: 900mA
buses:
  - {name: main, type: spi, device: /dev/spidev0.0}
chips:
  - {name: strip, type: ws2812, bus: main, current: 12mA}
leds:
  - {grid: 60x1, shape: round, chip: strip, dots: grb}
