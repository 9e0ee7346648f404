# Stars swell and fade.
# Two layers with their own seeds and periods never fall into step.
version: 1
name: Smooth starlight
params: {period: 3.7s, color: "#6478ff", second_period: 2.3s, second_color: 4000K}
layers:
  - {effect: twinkle, density: 0.5, period: $period, color: $color}
  - {effect: twinkle, density: 0.25, period: $second_period, color: $second_color, seed: 1, blend: screen}
