# An oven's clock counts down, and gives way to a fault's code. Each is one `segments` layer.
version: 1
name: Oven clock
board: oven
duration: 12s
inputs:
  left: {value: 754, max: 5999, step: 1} # seconds
  fault: {value: 0, max: 9, step: 1}
layers:
  - states:
      - name: fault
        when: fault
        layers: [{effect: segments, leds: clock, text: "  E", value: fault}]
      - name: done
        when: left == 0
        layers: [{effect: segments, leds: clock, text: " End", when: time(1s) < 0.7}]
      - name: baking
        layers:
          - {effect: segments, leds: clock, value: left, format: time}
          - {effect: solid, leds: colon, when: time(1s) < 0.5}
          - {effect: solid, leds: heating}
