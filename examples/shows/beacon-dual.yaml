# Two colours chase each other round, with dark between them.
version: 1
name: Dual beacon
params: {palette: ["#ff1400", "#ff1400", black, "#0050ff", "#0050ff"], period: 4s}
layers:
  - include: beacon
    with: {palette: $palette, period: $period}
