# Stars flash and die away.
version: 1
name: Starlight
params: {background: "#04061e", period: 1.8s, color: 9000K}
layers:
  - {effect: solid, color: $background}
  - {effect: twinkle, form: flash, density: 0.4, period: $period, color: $color}
