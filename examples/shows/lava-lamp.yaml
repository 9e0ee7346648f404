# Wax that rises, parts and joins. `smoothstep` gives soft noise an edge.
version: 1
name: Lava lamp
params: {palette: ["#320046", "#a0003c", "#ff3c00", "#ffaa14"], speed: 1}
layers:
  - effect: formula
    palette: $palette
    speed: $speed
    value: smoothstep(0.3, 0.7, noise(5 * x, 1.5 * y + 6 * wave(time(60s)), 5 * wave(time(83s))))
