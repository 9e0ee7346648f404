# A gradient swings from side to side.
version: 1
name: Hue pendulum
layers:
  - effect: gradient
    palette: ["#7800ff", "#ff0078", "#ff9600"]
    edge: clamp
    move:
      - keys: [{at: 0s, value: -0.4}, {at: 1.5s, value: 0.4, ease: in-out-sine}]
        repeat: ping-pong
      - 0
