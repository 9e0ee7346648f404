# Hard-edged noise flows out from the middle, like an inkblot.
version: 1
name: Pixel fractal
params: {palette: [black, black, "#ff3c00", "#ffdc64"], period: 2s}
layers:
  - effect: noise
    palette: $palette
    size: 0.09
    contrast: 4
    drift_x: -3
    period: $period
    mirror: x
