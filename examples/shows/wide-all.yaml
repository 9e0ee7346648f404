# Every press keeps its own glow.
version: 1
name: Wide, all keys
layers:
  - {include: wide, with: {presses: all}}
