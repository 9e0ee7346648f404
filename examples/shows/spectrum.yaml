# Eight bars that follow the octaves of a sound; try it with --audio FILE.wav or --microphone.
version: 1
name: Spectrum
params: {background: "#0a0f32", palette: meter}
layers:
  - {effect: solid, color: $background}
  - effect: spectrum
    palette: $palette
    # `from` suits music, whose high octaves are the quietest; `to` leaves a stub lit in silence.
    band1: {input: sound_band1, from: [0.3, 0.85], to: [0.12, 1]}
    band2: {input: sound_band2, from: [0.3, 0.85], to: [0.12, 1]}
    band3: {input: sound_band3, from: [0.25, 0.8], to: [0.12, 1]}
    band4: {input: sound_band4, from: [0.2, 0.75], to: [0.12, 1]}
    band5: {input: sound_band5, from: [0.2, 0.75], to: [0.12, 1]}
    band6: {input: sound_band6, from: [0.15, 0.7], to: [0.12, 1]}
    band7: {input: sound_band7, from: [0.1, 0.65], to: [0.12, 1]}
    band8: {input: sound_band8, from: [0.1, 0.65], to: [0.12, 1]}
