# A pressed key glows over a backlight.
# With `hold`, it stays lit while it is down.
version: 1
name: Key glow
layers:
  - {effect: gradient, palette: ["#500a78", "#0a3278"]}
  - {effect: key, palette: ["#ffe696", "#ff5000"], life: 1s, hold: true}
