# Letters in one colour, and modifiers in another.
# Tags pick LEDs on any board that has them; `except` leaves some out.
version: 1
name: Letters and modifiers
params: {color: "#ffd2a0", modifier_color: "#ff3c14"}
layers:
  - {effect: solid, color: $color, except: modifier}
  - {effect: solid, color: $modifier_color, leds: modifier}
