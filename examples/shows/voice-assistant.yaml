# A voice assistant's ring in its owner's colour, which is one input. Its phase is another.
version: 1
name: Assistant in your colour
board: ring-24
duration: 16s
inputs:
  tint: {type: color, value: "#18bbf2"}
  phase: {choices: [idle, listening, thinking, replying, ringing, offline, error]}
  volume: {value: 0.5, min: 0, max: 1}
  timer: {value: 0, min: 0, max: 1} # how much of one is left
  muted: 0
params:
  tint: {input: tint, smooth: 300ms}
layers:
  - transition: 200ms
    states:
      - {name: error, when: phase == error, layers: [{effect: blink, color: red, count: 3, period: 250ms, pause: 500ms}]}
      - {name: offline, when: phase == offline, layers: [{effect: twinkle, color: red, density: 0.5, period: 600ms}]}
      - {name: volume, on: volume, timeout: 1s, layers: [{effect: progress, color: $tint, shape: order, value: volume}]}
      - {name: ringing, when: phase == ringing, layers: [{effect: solid, color: $tint, brightness: triangle(time(400ms))}]}
      - {name: listening, when: phase == listening, layers: [{effect: comet, color: $tint, shape: order, count: 2, period: 600ms}]}
      - {name: thinking, when: phase == thinking, layers: [{effect: spinner, color: $tint}]}
      - {name: replying, when: phase == replying, layers: [{effect: comet, color: $tint, shape: order, count: -2, period: 400ms}]}
      - {name: timer, when: timer > 0, layers: [{effect: progress, color: $tint, shape: order, value: timer}]}
      - {name: idle, layers: [{effect: solid, color: $tint, brightness: 0.3}]}
  - {name: microphones off, effect: solid, color: red, leds: [6, 18], when: muted, exempt: true}
