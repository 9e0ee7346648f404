# A picture, reduced when the show is compiled, that beats by `scale` and glows by a blur.
version: 1
name: Heartbeat
board: matrix-16
layers:
  - &heart # an anchor, so that the layer can be used again
    effect: image
    file: art/heart.png
    scale:
      keys:
        - {at: 0s, value: 0.7}
        - {at: 120ms, value: 1, ease: out-quad}
        - {at: 300ms, value: 0.8, ease: in-out-sine}
        - {at: 420ms, value: 0.95, ease: out-quad}
        - {at: 1100ms, value: 0.7, ease: out-cubic}
      repeat: loop
  - {effect: blur, radius: 0.25}
  - {effect: brightness, brightness: 0.6}
  - *heart
