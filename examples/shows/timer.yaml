# A kitchen timer: digits, a ring that runs down, and a one-shot on an event.
version: 1
name: Kitchen timer
board: matrix-16
inputs:
  seconds: {value: 42, min: 0, max: 60}
events: [alarm]
layers:
  - {effect: ring, color: "#1e1e32", radius: 0.44}
  - effect: arc
    radius: 0.44
    sweep: {input: seconds, to: [0, 360], smooth: 300ms}
    color: {input: seconds, from: [0, 20], to: [red, "#00dc96"]}
  - {effect: number, value: seconds, digits: 2, color: 3500K}
  - on: alarm
    duration: 900ms
    retrigger: overlap
    effect: ring
    color: "#ff7800"
    width: 0.15
    blend: add
    radius: {keys: [{at: 0s, value: 0}, {at: 900ms, value: 0.85, ease: out-quad}]}
