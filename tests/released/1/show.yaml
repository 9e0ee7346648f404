# Uses every effect, blend mode and kind of layer of format 1.
version: 1
name: Everything
board: board.yaml
fps: 20
duration: 1600ms
gamma: 2.2
params: {word: Hi}
inputs: {level: {value: 3, min: 0, max: 10}, fault: 0}
events: [bell]
layers:
  - except: lamp
    each: 100ms
    transition: {duration: 20ms, type: wipe}
    playlist:
      - {effect: solid, color: 2700K, brightness: {keys: [{at: 0s, value: 0.2}, {at: 100ms, value: 1, ease: out-back}]}}
      - {effect: gradient, palette: [navy, {input: level, to: [red, gold]}], shape: spiral, period: {input: level, to: [2s, 1s]}}
      - {effect: wave, form: saw, angle: {keys: [{at: 0s, value: 0}, {at: 1s, value: 90, ease: steps(20)}]}}
      - {effect: noise, detail: 0.5, drift_x: 1, speed: {input: level, to: [1, 2]}}
      - {effect: plasma, rotate: {keys: [{at: 0s, value: 0}, {at: 1s, value: 90}], repeat: ping-pong}, tile: 2}
      - {layers: [{effect: fire}, {effect: blur}, {effect: trails}], mirror: x, scale: 1.2, move: [0.1, 0]}
      - {layers: [{effect: twinkle, density: 1}, {effect: firefly, stagger: 1}, {effect: rain, density: 1}]}
      - {layers: [{effect: comet}, {effect: scanner}, {effect: spinner}, {effect: melody, level: level}]}
      - {layers: [{effect: meter, value: {input: level, smooth: 1s}}, {effect: progress, value: 0.2}, {effect: spectrum, band6: 1}]}
      - {layers: [{effect: box}, {effect: circle, color: red}, {effect: ring, color: blue}, {effect: arc, color: lime}, {effect: line}]}
      - {layers: [{effect: heatmap}, {effect: wide}, {effect: cross}, {effect: nexus}, {effect: splash}, {effect: ripple}, {effect: key}]}
      - {layers: [{effect: pixels}, {effect: text, text: $word}, {effect: number, value: level, color: red}, {effect: scroll, text: A}]}
      - {layers: [{effect: image, file: dot.png}, {effect: hue, angle: 90}, {effect: saturation, amount: 0.5}]}
      - {effect: solid, color: teal, mask: {effect: circle, radius: 0.3}, mask_mode: inverse-alpha}
      - layers:
          - {effect: gradient, palette: pastel}
          - {effect: gradient, angle: 0, blend: multiply, opacity: 0.2}
          - {effect: gradient, angle: 20, blend: screen, opacity: 0.2}
          - {effect: gradient, angle: 40, blend: overlay, opacity: 0.2}
          - {effect: gradient, angle: 60, blend: darken, opacity: 0.2}
          - {effect: gradient, angle: 80, blend: lighten, opacity: 0.2}
          - {effect: gradient, angle: 100, blend: color-dodge, opacity: 0.2}
          - {effect: gradient, angle: 120, blend: color-burn, opacity: 0.2}
          - {effect: gradient, angle: 140, blend: hard-light, opacity: 0.2}
          - {effect: gradient, angle: 160, blend: soft-light, opacity: 0.2}
          - {effect: gradient, angle: 180, blend: difference, opacity: 0.2}
          - {effect: gradient, angle: 200, blend: exclusion, opacity: 0.2}
          - {effect: gradient, angle: 220, blend: hue, opacity: 0.2}
          - {effect: gradient, angle: 240, blend: saturation, opacity: 0.2}
          - {effect: gradient, angle: 260, blend: color, opacity: 0.2}
          - {effect: gradient, angle: 280, blend: luminosity, opacity: 0.2}
          - {effect: gradient, angle: 300, blend: add, opacity: 0.2}
          - {effect: gradient, angle: 320, blend: subtract, opacity: 0.2}
  - {effect: solid, leds: space, on: bell, duration: 200ms, start: 50ms, retrigger: overlap}
  - leds: esc
    transition: 100ms
    states:
      - name: fault
        when: fault and not (level > 8 or idle > 5s)
        timeout: 300ms
        exempt: true
        intro: {duration: 100ms, layers: [{effect: solid}]}
        layers: [{effect: solid, color: red}]
        outro: {duration: 100ms, layers: []}
  - {effect: firefly, leds: lamp, hardware: true}
