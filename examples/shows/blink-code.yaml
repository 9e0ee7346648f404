# A fault's number as blinks, for a product with no display.
version: 1
name: Blink code
board: gauge
duration: 12s
inputs:
  code: {value: 3, max: 9, step: 1}
layers:
  - {effect: blink, color: red, count: code, period: 400ms, pause: 1s}
