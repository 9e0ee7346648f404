# Swell rolls in and breaks into foam. A formula: two waves, the first bent by a third.
version: 1
name: Ocean waves
params: {palette: ["#000a3c", "#0032b4", "#0096dc", "#3cf0e6", white], period: 3s}
layers:
  - effect: formula
    palette: $palette
    value: >-
      0.65 * wave(y * 0.9 + x * 1.2 + 0.2 * wave(2 * x + time(2.7 * $period)) - time($period)) * (0.6 + 0.4 * y)
      + 0.35 * wave(2.6 * x - y + time(1.7 * $period))
