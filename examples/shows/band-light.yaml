# A band of light travels through the dark.
# Its `params` let the shows that include it bend it.
version: 1
name: Light band
params: {shape: linear, count: 1, form: sine, palette: [cyan, "#0064ff", cyan], period: 2s}
layers:
  - {effect: wave, palette: $palette, shape: $shape, count: $count, form: $form, twist: 1.5, width: 0.8, period: $period}
