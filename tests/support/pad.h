/* A two-key board and a show for it, whose light is easy to work out. */
#ifndef DWK_TESTS_PAD_H
#define DWK_TESTS_PAD_H

/* Key `a` is on the left and `caps` on the right. Each dot is on for a third of the time. */
#define TEST_PAD_BOARD(speed)                                                         \
    "version: 1\nname: Pad\nbuses: [{name: main, type: i2c, speed: " speed "}]\n"     \
    "chips: [{name: u1, type: ckled2001, bus: main, address: 0x74, current: 20mA}]\n" \
    "leds:\n"                                                                         \
    "  - {name: a, x: 0, y: 0, chip: u1, r: SW1-CS1, g: SW2-CS1, b: SW3-CS1}\n"       \
    "  - {name: caps, x: 1, y: 0, chip: u1, r: SW1-CS2, g: SW2-CS2, b: SW3-CS2}\n"

/* Both keys have `color`, and `caps` is green while caps_lock is set. */
#define TEST_PAD_SHOW(color)                                                  \
    "version: 1\nname: Lamp\nduration: 1s\ninputs: {caps_lock: 0}\nlayers:\n" \
    "  - {effect: solid, color: " color "}\n"                                 \
    "  - {effect: solid, color: lime, leds: [caps], when: caps_lock}\n"

/* White, whose linear light rises from 0 to 1 in each second. */
#define TEST_RAMP_SHOW                                                                     \
    "version: 1\nname: Ramp\nduration: 1s\nlayers:\n  - effect: solid\n    color: white\n" \
    "    opacity: {keys: [{at: 0s, value: 0}, {at: 1s, value: 1}], repeat: loop}\n"

#endif
