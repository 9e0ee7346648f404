# A band of light travels through the dark.
# Its `params` let the shows that include it bend it.
version: 1
name: Light band
params: {shape: linear, count: 1, form: sine}
layers:
  - {effect: wave, palette: [cyan, "#0064ff", cyan], shape: $shape, count: $count, form: $form, twist: 1.5, width: 0.8}
