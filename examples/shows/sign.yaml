# A shop's sign: a sequence of messages, and a ticket number that interrupts it.
version: 1
name: Scrolling sign
board: sign
duration: 16s
inputs:
  ticket: {value: 42, min: 0, max: 999}
layers:
  - transition: {duration: 300ms, type: wipe, angle: 90}
    states:
      - name: now serving
        on: ticket
        timeout: 4s
        layers:
          - {effect: text, text: "No.", x: 0.1, align: left}
          - {effect: number, value: ticket, digits: 3, x: 0.9, align: right}
      - name: messages
        layers:
          - repeat: loop
            transition: {duration: 500ms, type: dissolve}
            sequence:
              - duration: 4s
                layers:
                  - {effect: text, text: OPEN ♥}
                  - effect: wave # chasing lights, except inside the border
                    count: 8
                    period: 400ms
                    mask: {effect: box, width: 0.9583, height: 0.8333}
                    mask_mode: inverse-alpha
              - {effect: text, text: "Café & crêpes, 8 to 18 → €2.50", period: 8s, duration: 8s}
              - duration: 4s
                layers:
                  - {effect: twinkle, density: 0.1, opacity: 0.3}
                  - {effect: text, text: Welcome}
