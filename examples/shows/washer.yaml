# A washer's panel. The host sets a few numbers, and the show does the rest.
version: 1
name: Washing machine
board: washer
inputs:
  programme: {value: 3, min: 0, max: 11}
  temperature: {value: 40, min: 0, max: 90}
  running: 1
  progress: {value: 45, min: 0, max: 100}
  door_open: 0
  fault: 0
events: [finished]
layers:
  - name: dial
    leds: dial
    layers:
      - {effect: solid, brightness: 0.2}
      - effect: arc # a pointer, turned by the programme's number
        x: 0.16
        radius: 0.13
        width: 0.1
        sweep: 30
        angle: {input: programme, to: [-15, 315], smooth: 200ms}
  - name: temperature
    states:
      - {when: temperature >= 90, layers: [{effect: solid, leds: t90}]}
      - {when: temperature >= 60, layers: [{effect: solid, leds: t60}]}
      - {when: temperature >= 40, layers: [{effect: solid, leds: t40}]}
      - {when: temperature >= 30, layers: [{effect: solid, leds: t30}]}
      - {layers: [{effect: solid, leds: cold}]}
    transition: 150ms
  - name: programme
    transition: 400ms
    states:
      - name: fault
        when: fault
        layers: [{effect: firefly, leds: [fault, start], rise: 0s, hold: 400ms, fall: 0s, rest: 400ms}]
      - name: finished
        on: finished
        timeout: 10s
        layers: [{effect: scanner, leds: progress, shape: order, color: white}, {effect: solid, leds: done}]
      - name: running
        when: running and not door_open
        layers:
          - {effect: solid, leds: start}
          - {effect: progress, leds: soak..spin, shape: order, value: progress}
          - {effect: progress, leds: progress, shape: order, value: {input: progress, smooth: 500ms}}
          - {effect: wave, leds: progress, shape: order, color: black, width: 0.4, opacity: 0.85}
      - name: ready
        layers: [{effect: firefly, leds: start}]
  - {effect: solid, leds: door, when: door_open}
