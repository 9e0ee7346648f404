# A pressed key lights and fades. While nobody types, the engine has nothing to do.
version: 1
name: Key fade
params: {palette: ["#00ffdc", "#0078ff", "#7800ff"], life: 1.2s}
layers:
  - {effect: key, palette: $palette, life: $life}
