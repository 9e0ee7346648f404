# Shells burst over a night sky, and leave trails.
version: 1
name: Fireworks
params: {background: "#05051e", palette: rainbow, period: 1.8s}
layers:
  - {effect: solid, color: $background}
  - layers:
      - {effect: particles, form: fireworks, palette: $palette, count: 24, size: 0.07, reach: 0.2, period: $period}
      - {effect: trails, life: 700ms}
