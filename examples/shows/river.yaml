# Stretched noise drifts downstream, with glints on it.
version: 1
name: River
params: {palette: ocean, period: 2.5s, color: "#c8ffff", twinkle_period: 700ms}
layers:
  - {effect: noise, palette: $palette, size: 0.14, drift_x: 2, period: $period, contrast: 1.8, scale: [2, 1]}
  - {effect: twinkle, color: $color, density: 0.05, period: $twinkle_period, blend: screen}
