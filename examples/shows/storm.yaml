# Rain under drifting cloud, and now and then lightning. `random` draws anew for each twelfth of a second.
version: 1
name: Storm
params: {background: ["#05050f", "#1e2850"], palette: ["#96b4ff", "#1e3cb4"], period: 700ms}
layers:
  - {effect: noise, palette: $background, drift_x: 1}
  - {effect: rain, palette: $palette, density: 0.4, tail: 0.4, period: $period}
  - effect: noise
    palette: [transparent, "#e6dcff"]
    size: 0.4
    period: 500ms
    contrast: 3
    when: random(floor(120 * time(60s))) > 0.9 and random(floor(720 * time(60s))) > 0.4
