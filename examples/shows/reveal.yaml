# Typing uncovers a plasma.
# Any layer can be a mask.
version: 1
name: Reveal
params: {palette: neon, period: 8s, life: 1.5s}
layers:
  - {effect: plasma, palette: $palette, size: 0.6, period: $period, opacity: 0.04}
  - effect: plasma
    palette: $palette
    size: 0.6
    period: $period
    mask: {effect: splash, color: white, life: $life, reach: 0.5}
