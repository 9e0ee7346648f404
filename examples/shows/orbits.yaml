# Two dots circle by `rotate`. The trails filter acts on everything below it.
version: 1
name: Orbits
board: matrix-16
layers:
  - effect: circle
    color: "#ff5a14"
    x: 0.72
    radius: 0.06
    rotate: {keys: [{at: 0s, value: 0}, {at: 2s, value: 360}], repeat: loop}
  - effect: circle
    color: "#14b4ff"
    x: 0.5
    y: 0.12
    radius: 0.06
    blend: add
    rotate: {keys: [{at: 0s, value: 0}, {at: 3s, value: -360}], repeat: loop}
  - {effect: trails, life: 1.5s}
