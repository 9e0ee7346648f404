# Northern lights, ripples under your fingers, and a caps-lock light above both.
version: 1
name: Aurora
inputs: {caps_lock: 0}
layers:
  - name: sky
    effect: noise
    palette: aurora
    size: 0.35
    period: 3s
    drift_x: 0.5
    opacity: 0.75 # leaves the ripples room to shine
  - name: ripples
    effect: ripple
    palette: ["#fff0b4", "#ff6450", "#ff0096"] # from a press's start to its end
    width: 0.07
  - name: caps lock
    effect: solid
    color: "#ffb000"
    leds: [caps]
    when: caps_lock
