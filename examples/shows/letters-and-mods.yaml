# Letters in one colour, and modifiers in another.
# Tags pick LEDs on any board that has them; `except` leaves some out.
version: 1
name: Letters and modifiers
layers:
  - {effect: solid, color: "#ffd2a0", except: modifier}
  - {effect: solid, color: "#ff3c14", leds: modifier}
