version: 1
board: board.yaml
fps: 20
duration: 1.6s
inputs:
  mode: {value: 1, max: 9, step: 1}
  phase: {choices: [idle, busy]}
  tint: {type: color, value: "#18bbf2"}
  message: {type: text, value: "Hi", length: 8}
layers:
  - {effect: formula, value: "wave(2 * x + time(1s))", palette: fire}
  - {effect: text, text: {input: message}, opacity: mode / 9}
  - {effect: particles, leds: strip}
  - {effect: segments, leds: digit, value: mode}
  - {effect: blink, leds: esc, count: 2, period: 200ms, pause: 300ms}
  - {effect: solid, leds: caps, color: tint, when: phase == busy, exempt: true}
