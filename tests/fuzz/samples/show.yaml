# What the bundled shows have little of.
version: 1
gamma: 2.2
brightness: {input: level, to: [0.2, 1], smooth: 100ms}
inputs: {caps_lock: 0, fault: 0, level: {value: 5, min: -10, max: 10}}
events: [doorbell]
params: {tint: "#ff8000"}
layers:
  - &base {effect: solid, color: $tint, opacity: 0.5}
  - {<<: *base, color: "hsv(200, 50%, 100%)", blend: hue, leds: [key, 8..15], except: [esc], exempt: true}
  - {effect: pixels, blend: soft-light, start: 100ms, duration: 3s, speed: 2}
  - {effect: noise, blend: color-dodge, move: [0.1, 0], scale: [2, -1], rotate: 30, tile: 2, mirror: x}
  - {effect: gradient, palette: [{at: 0, color: 2700K}, {at: 1, color: "#0000ff80"}], mask: {effect: circle}}
  - {effect: ripple, on: doorbell, duration: 1s, retrigger: overlap}
  - {effect: text, text: "Hi!", font: small, when: level > 2 and not fault}
  - {effect: number, value: {input: level}}
  - {effect: blur}
  - {effect: trails}
  - {effect: hue}
  - {effect: saturation}
  - transition: {duration: 200ms, type: wipe, angle: 45}
    shuffle: 3
    each: 500ms
    playlist:
      - {include: rainbow}
      - {effect: plasma}
      - {effect: spectrum}
  - transition: 300ms
    states:
      - name: error
        when: fault
        timeout: 2s
        intro: {duration: 100ms, layers: [{effect: box}]}
        outro: {duration: 100ms, layers: [{effect: line}]}
        layers:
          - effect: solid
            color: {keys: [{at: 0s, value: red}, {at: 1s, value: blue, ease: in-out-sine}], repeat: ping-pong}
      - {name: idle, layers: []}
