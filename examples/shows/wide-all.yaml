# A glow around every pressed key.
# With `presses: all`, a new press does not end the earlier ones.
version: 1
name: Wide, all keys
layers:
  - {include: wide, with: {presses: all}}
