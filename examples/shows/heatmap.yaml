# Keys warm up as you type, and cool over some seconds. The palette's first colour is the backlight.
version: 1
name: Typing heatmap
params: {palette: ["#1e0a3c", "#0050ff", "#00e6a0", "#ffdc00", red], life: 8s}
layers:
  - {effect: heatmap, palette: $palette, gain: 0.35, life: $life}
