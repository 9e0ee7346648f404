# Each key press throws sparks from its own key. A one-shot `on: key` knows where that is.
version: 1
name: Embers
params: {background: [black, "#280300", "#5a0f00"], palette: ["#ffffc8", "#ffaa14", "#ff3200"], life: 900ms}
layers:
  - {effect: noise, palette: $background, size: 0.15, period: 2s}
  - on: key
    duration: $life
    retrigger: overlap
    effect: particles
    palette: $palette
    count: 6
    size: 0.09
    reach: 0.3
    period: $life / 2
    x: key_x
    y: key_y
    blend: add
    opacity: 1 - time($life)
