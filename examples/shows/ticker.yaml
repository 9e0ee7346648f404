# Text that the chip scrolls by itself. The CPU wakes once for every twelve columns, to send the next twelve.
version: 1
name: Ticker
board: badge
duration: 9s
layers:
  - {effect: scroll, text: "Hello, Dotwick!", step: 100ms, hardware: true}
