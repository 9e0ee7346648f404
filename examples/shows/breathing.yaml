# One colour that swells and fades.
# Keyframes on `brightness`, which goes through gamma, so the fade is even to the eye.
version: 1
name: Breathing
layers:
  - effect: solid
    color: "#ff2864"
    brightness:
      keys: [{at: 0s, value: 0.05}, {at: 1s, value: 1, ease: in-out-sine}]
      repeat: ping-pong
