# Stretched noise drifts downstream, with glints on it.
version: 1
name: River
layers:
  - {effect: noise, palette: ocean, size: 0.14, drift_x: 2, period: 2.5s, contrast: 1.8, scale: [2, 1]}
  - {effect: twinkle, color: "#c8ffff", density: 0.05, period: 700ms, blend: screen}
