# Hard-edged noise flows out from the middle, like an inkblot.
version: 1
name: Pixel fractal
layers:
  - effect: noise
    palette: [black, black, "#ff3c00", "#ffdc64"]
    size: 0.09
    contrast: 4
    drift_x: -3
    period: 2s
    mirror: x
