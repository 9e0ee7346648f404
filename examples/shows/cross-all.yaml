# Every press keeps its own cross.
version: 1
name: Cross, all keys
layers:
  - {include: cross, with: {presses: all}}
