# One colour that sways between two hues.
# Colours take keyframes too.
version: 1
name: Hue breathing
layers:
  - effect: solid
    color:
      keys: [{at: 0s, value: "#ff1e00"}, {at: 1.5s, value: "#ff00b4", ease: in-out-sine}]
      repeat: ping-pong
