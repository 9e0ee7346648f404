# Two colours chase each other round, with dark between them.
version: 1
name: Dual beacon
layers:
  - include: beacon
    with: {palette: ["#ff1400", "#ff1400", black, "#0050ff", "#0050ff"]}
