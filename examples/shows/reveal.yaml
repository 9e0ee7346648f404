# Typing uncovers a plasma.
# Any layer can be a mask.
version: 1
name: Reveal
layers:
  - {effect: plasma, palette: neon, size: 0.6, period: 8s, opacity: 0.04}
  - effect: plasma
    palette: neon
    size: 0.6
    period: 8s
    mask: {effect: splash, color: white, life: 1.5s, reach: 0.5}
