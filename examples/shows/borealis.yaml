# The demo: curtains of northern light, cool ripples under your fingers, and a caps-lock light above both.
version: 1
name: Borealis
inputs: {caps_lock: 0}
params: # what an `include` of this show may change
  palette: ["#00ff82", "#00a0d2", "#00108c", "#5000dc", "#d200f0"] # dark in the middle, where ripples shine
  period: 3s
  # From a press's start to its end. Colours near the sky's stay clear where they mix; opposite ones turn grey.
  ripple_palette: ["#b4ffff", "#00dcff", "#0050ff"]
  indicator: "#ffb000"
layers:
  - name: sky
    effect: noise
    palette: $palette
    size: 0.35
    period: $period
    drift_x: 0.5
    contrast: 1.8
  - name: ripples
    effect: ripple
    palette: $ripple_palette
    width: 0.06
  - name: caps lock
    effect: solid
    color: $indicator
    leds: [caps]
    when: caps_lock
    exempt: true # it stays lit when the owner dims the show, or switches it off
