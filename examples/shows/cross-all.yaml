# Every pressed key lights its row and column.
# With `presses: all`, a new press does not end the earlier ones.
version: 1
name: Cross, all keys
params: {background: "#04141e", palette: ["#00ff96", "#00c8ff", "#3c28ff"], life: 1.2s}
layers:
  - include: cross
    with: {presses: all, background: $background, palette: $palette, life: $life}
