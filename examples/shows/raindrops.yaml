# Each key now and then takes another of two related colours.
version: 1
name: Raindrops
params: {period: 5s, palette: ["#0028ff", "#00ffc8"]}
layers:
  - {effect: twinkle, form: stay, density: 1, period: $period, palette: $palette}
