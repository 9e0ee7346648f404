# Each key now and then takes another colour.
# A `density` below 1 leaves a few dark.
version: 1
name: Jellybeans
params: {period: 4s, palette: rainbow}
layers:
  - {effect: twinkle, form: stay, density: 0.9, period: $period, palette: $palette}
