# A 16 x 16 WS2812 panel, whose chain runs to and fro, for a firmware whose port makes the waveform.
# The limit suits a 5 V supply of 3 A.
version: 1
name: ws2812-16
current_limit: 2.5A
buses:
  - {name: main, type: strip}
chips:
  - {name: panel, type: ws2812, bus: main, current: 12mA}
leds:
  - {grid: 16x16, serpentine: true, chip: panel, dots: grb}
