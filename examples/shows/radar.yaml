# A beam sweeps round, and pressed keys stay lit as its echoes.
version: 1
name: Radar
params: {palette: ["#001408", "#007828", "#28ff64", "#dcffdc"], color: "#ffdc50", period: 3s}
layers:
  - {effect: formula, palette: $palette, value: "max(2.2 * fract(angle - time($period)) - 1.2, 0)"}
  - {effect: key, color: $color, life: $period}
