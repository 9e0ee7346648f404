# Stars flash and die away.
version: 1
name: Starlight
layers:
  - {effect: solid, color: "#04061e"}
  - {effect: twinkle, form: flash, density: 0.4, period: 1.8s, color: 9000K}
