# A pressed key glows over a backlight.
# With `hold`, it stays lit while it is down.
version: 1
name: Key glow
params: {palette: ["#500a78", "#0a3278"], key_palette: ["#ffe696", "#ff5000"], life: 1s}
layers:
  - {effect: gradient, palette: $palette}
  - {effect: key, palette: $key_palette, life: $life, hold: true}
