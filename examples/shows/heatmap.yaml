# Keys warm up as you type. A palette that starts transparent lets the backlight through.
version: 1
name: Typing heatmap
layers:
  - {effect: solid, color: "#140a28"}
  - {effect: heatmap, palette: [transparent, "#0050ff", "#00e6a0", "#ffdc00", red], gain: 0.35}
