# States for a keyboard: lively while you type, calm after 3 s, dark after 8 s.
version: 1
name: Sleepy
inputs: {caps_lock: 0}
duration: 12s
params: {palette: sunset, period: 6s, color: white, life: 900ms, indicator: white}
layers:
  - transition: 1s
    states:
      - name: asleep
        when: idle > 8s
        layers: []
      - name: resting
        when: idle > 3s
        layers: [{include: starlight-smooth}]
      - name: awake
        transition: {duration: 300ms, type: iris}
        layers:
          - {effect: gradient, palette: $palette, angle: 70, period: $period, opacity: 0.5}
          - {effect: nexus, color: $color, blend: screen, life: $life}
  # Lit even while the rest sleeps, and whatever the master brightness.
  - {effect: solid, color: $indicator, leds: caps, when: caps_lock, exempt: true}
