# A rainbow swings round the middle.
# Any number takes keyframes: here, the gradient's angle.
version: 1
name: Beacon
params: {palette: rainbow, count: 1, period: 4s}
layers:
  - effect: gradient
    palette: $palette
    count: $count
    angle:
      keys: [{at: 0s, value: 0}, {at: $period, value: 360}]
      repeat: loop
