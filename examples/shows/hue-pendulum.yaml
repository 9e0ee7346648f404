# A gradient swings from side to side.
version: 1
name: Hue pendulum
params: {palette: ["#7800ff", "#ff0078", "#ff9600"], period: 3s}
layers:
  - effect: gradient
    palette: $palette
    edge: clamp
    move:
      - keys: [{at: 0s, value: -0.4}, {at: $period / 2, value: 0.4, ease: in-out-sine}]
        repeat: ping-pong
      - 0
