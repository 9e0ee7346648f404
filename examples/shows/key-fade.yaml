# A pressed key lights and fades. While nobody types, the engine has nothing to do.
version: 1
name: Key fade
layers:
  - {effect: key, palette: [white, "#00c8ff", "#3c28ff"], life: 1.2s}
