# A washing machine that waits with its CPU asleep: the chip pulses and fades the lights by itself.
version: 1
name: Standby
board: washer
duration: 12s
inputs: {running: 0, door_open: 0}
layers:
  - transition: 300ms
    states:
      - name: running
        when: running
        layers:
          - {effect: solid, leds: [start, t40]}
          - {effect: firefly, name: washing, leds: wash, rise: 500ms, hold: 125ms, fall: 1s, rest: 500ms, hardware: true}
      - name: waiting
        layers:
          - {effect: firefly, name: ready, leds: [start, dial], rise: 1s, hold: 250ms, fall: 2s, rest: 1s, hardware: true}
  - {effect: solid, name: door, leds: door, opacity: {input: door_open, smooth: 500ms}, hardware: true}
