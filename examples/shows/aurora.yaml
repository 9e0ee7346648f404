# Northern lights, ripples under your fingers, and a caps-lock light above both.
version: 1
name: Aurora
inputs: {caps_lock: 0}
layers:
  - name: sky
    effect: noise
    palette: ["#00ff82", "#00a0d2", "#00108c", "#5000dc", "#d200f0"] # dark in the middle, where ripples shine
    size: 0.35
    period: 3s
    drift_x: 0.5
    contrast: 1.8
  - name: ripples
    effect: ripple
    # From a press's start to its end. Colours near the sky's stay clear where they mix; opposite ones turn grey.
    palette: ["#b4ffff", "#00dcff", "#0050ff"]
    width: 0.06
  - name: caps lock
    effect: solid
    color: "#ffb000"
    leds: [caps]
    when: caps_lock
