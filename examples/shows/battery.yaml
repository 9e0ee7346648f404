# A battery gauge whose colour follows its level.
version: 1
name: Battery gauge
board: gauge
inputs:
  level: {value: 60, min: 0, max: 100}
  charging: 1
layers:
  - transition: 300ms
    states:
      - name: empty
        when: level < 10 and not charging
        layers: [{effect: firefly, color: red, leds: 0, rise: 100ms, hold: 200ms, fall: 400ms, rest: 800ms}]
      - name: level
        layers:
          - effect: progress
            value: {input: level, smooth: 400ms}
            color: {input: level, from: [10, 60], to: [red, orange, lime], smooth: 400ms}
            track: "#101010"
          - effect: comet # runs through the filled part alone
            when: charging
            opacity: 0.5
            mask: {effect: progress, value: {input: level, smooth: 400ms}}
