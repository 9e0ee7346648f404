# Sparks from every key.
version: 1
name: Nexus, all keys
layers:
  - {include: nexus, with: {presses: all}}
