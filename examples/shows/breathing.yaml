# One colour that swells and fades.
# Keyframes on `brightness`, which goes through gamma, so the fade is even to the eye.
version: 1
name: Breathing
params: {color: "#ff2864", period: 2s}
layers:
  - effect: solid
    color: $color
    brightness:
      keys: [{at: 0s, value: 0.05}, {at: $period / 2, value: 1, ease: in-out-sine}]
      repeat: ping-pong
