# Sparks from every key.
version: 1
name: Nexus, all keys
params: {background: "#0f0a19", palette: rainbow, life: 900ms}
layers:
  - include: nexus
    with: {presses: all, background: $background, palette: $palette, life: $life}
