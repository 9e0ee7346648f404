# Rings from two springs cross and cancel. The distances are worked out once, when it is compiled.
version: 1
name: Interference
params: {palette: ["#00051e", "#1e28dc", "#00e6c8", white], period: 2s}
layers:
  - effect: formula
    palette: $palette
    value: >-
      wave(1.4 * hypot(2.6 * x - 0.4, y - 0.3) - time($period))
      * wave(1.1 * hypot(2.6 * x - 2.2, y - 0.7) - time(1.3 * $period))
