# One colour that sways between two hues.
# Colours take keyframes too.
version: 1
name: Hue breathing
params: {color: "#ff1e00", second_color: "#ff00b4", period: 3s}
layers:
  - effect: solid
    color:
      keys: [{at: 0s, value: $color}, {at: $period / 2, value: $second_color, ease: in-out-sine}]
      repeat: ping-pong
