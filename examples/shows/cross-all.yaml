# Every pressed key lights its row and column.
# With `presses: all`, a new press does not end the earlier ones.
version: 1
name: Cross, all keys
layers:
  - {include: cross, with: {presses: all}}
