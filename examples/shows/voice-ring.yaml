# A voice assistant's ring. The first state that holds is shown, so their order is their priority.
version: 1
name: Voice assistant
board: ring-24
inputs:
  listening: 0
  thinking: 0
  speaking: 0
  muted: 0
  error: 0
  volume: {value: 40, min: 0, max: 100}
  loudness: {value: 0.5, min: 0, max: 1} # of the voice, while it speaks
layers:
  - transition: 250ms
    states:
      - name: error
        when: error
        timeout: 3s
        urgent: true
        layers: [{effect: firefly, color: red, rise: 150ms, hold: 200ms, fall: 300ms, rest: 100ms}]
      - name: volume
        on: volume # whenever it changes
        timeout: 1.5s
        urgent: true
        layers:
          - {effect: progress, shape: order, value: {input: volume, smooth: 150ms}, color: white, track: "#141420"}
      - name: muted
        when: muted
        exempt: true # privacy shows even with the lights turned down
        layers: [{effect: solid, color: "#c80000"}]
      - name: speaking
        when: speaking
        layers:
          - effect: gradient
            palette: ["#00dcff", "#0050ff", "#00dcff"]
            shape: angular
            count: 2
            period: 4s
            brightness: {input: loudness, to: [0.35, 1], smooth: 80ms}
      - name: thinking
        when: thinking
        layers:
          - {effect: solid, color: "#0a0a3c"}
          - {effect: spinner, palette: ["#00dcff", "#a050ff", "#00dcff"], period: 2s}
      - name: listening
        when: listening
        intro: # light runs up both sides
          duration: 400ms
          layers:
            - effect: progress
              angle: -90
              color: "#0078ff"
              value: {keys: [{at: 0s, value: 0}, {at: 400ms, value: 1, ease: out-cubic}]}
        layers:
          - {effect: solid, color: "#0078ff"}
          - {effect: circle, color: "#a0ffff", y: 0, radius: 0.25, softness: 0.3}
      - name: idle
        layers: [{effect: wave, color: "#28508c", shape: angular, count: 2, period: 5s}]
