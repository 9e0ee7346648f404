# A glow as bright as the sound is loud, and a ring on each beat; try it with --audio FILE.wav or --microphone.
version: 1
name: Beat
params: {palette: ["#ff2d78", "#5014c8", "#0a0a50"], color: "#ffd2a0", ring_color: "#28dcff", life: 700ms}
layers:
  - effect: gradient
    shape: radial
    palette: $palette
    brightness: {input: sound_level, from: [0.3, 0.9], to: [0.3, 0.8], smooth: 80ms}
  - {effect: circle, color: $color, radius: 0.1, opacity: sound_beat} # 1 at a beat, and soon 0 again
  - on: sound_beat
    duration: $life
    retrigger: overlap
    effect: ring
    color: $ring_color
    width: 0.1
    blend: add
    radius: {keys: [{at: 0s, value: 0.05}, {at: $life, value: 0.6, ease: out-quad}]}
    opacity: {keys: [{at: 0s, value: 1}, {at: $life, value: 0}]}
