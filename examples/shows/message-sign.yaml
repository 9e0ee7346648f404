# A sign whose text the product sets. It scrolls at one speed, whatever its length.
version: 1
name: Message sign
board: sign
duration: 16s
inputs:
  message: {type: text, value: Welcome, length: 64}
layers:
  - {effect: text, text: {input: message}, step: 40ms}
