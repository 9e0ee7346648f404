# Stars swell and fade.
# Two layers with their own seeds and periods never fall into step.
version: 1
name: Smooth starlight
layers:
  - {effect: twinkle, density: 0.5, period: 3.7s, color: "#6478ff"}
  - {effect: twinkle, density: 0.25, period: 2.3s, color: 4000K, seed: 1, blend: screen}
