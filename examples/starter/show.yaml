# A show is a stack of layers. Save this file, and the preview plays the change.
version: 1
name: My show
board: board.yaml
duration: 6s
inputs: {caps_lock: 0} # firmware sets these; in the preview, press Caps Lock

layers: # bottom first; `dotwick list effects` names them all
  - name: backdrop
    effect: gradient
    palette: rainbow
    count: 0.5
    period: 6s
    opacity: # breathes
      keys: [{at: 0s, value: 10%}, {at: 3s, value: 40%, ease: in-out-sine}]
      repeat: ping-pong

  - name: key presses
    effect: ripple
    color: "#80e0ff" # a colour with a # needs its quotes
    blend: screen

  - name: caps lock
    effect: solid
    color: white
    leds: [caps] # names or tags from the board
    when: caps_lock
    exempt: true # it stays when the owner dims the show, or switches it off
