# A glow around every pressed key.
# With `presses: all`, a new press does not end the earlier ones.
version: 1
name: Wide, all keys
params: {background: "#1e0a04", palette: ["#ffc864", "#ff3200"], life: 900ms}
layers:
  - include: wide
    with: {presses: all, background: $background, palette: $palette, life: $life}
