# Northern lights, ripples under your fingers, and a caps-lock light above both.
version: 1
name: Aurora
inputs: {caps_lock: 0}
params: # what an `include` of this show may change
  palette: aurora
  period: 3s
  ripple_palette: ["#fff0b4", "#ff6450", "#ff0096"] # from a press's start to its end
  indicator: "#ffb000"
layers:
  - name: sky
    effect: noise
    palette: $palette
    size: 0.35
    period: $period
    drift_x: 0.5
    opacity: 0.75 # leaves the ripples room to shine
  - name: ripples
    effect: ripple
    palette: $ripple_palette
    width: 0.07
  - name: caps lock
    effect: solid
    color: $indicator
    leds: [caps]
    when: caps_lock
    exempt: true # it stays lit when the owner dims the show, or switches it off
