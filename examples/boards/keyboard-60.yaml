# A 60 % keyboard: 61 RGB keys on one IS31FL3733. A key takes one CS output and three scan lines.
version: 1
name: keyboard-60
current_limit: 400mA
buses:
  - {name: main, type: i2c, speed: 1MHz}
chips:
  - {name: driver, type: is31fl3733, bus: main, address: 0x50, resistor: 20k, current: 30mA}
leds:
  - {name: esc, label: "Esc", x: 0.5, y: 0.5, r: SW1-CS1, g: SW2-CS1, b: SW3-CS1, tags: [modifier]}
  - {name: n1, label: "1", x: 1.5, y: 0.5, r: SW1-CS2, g: SW2-CS2, b: SW3-CS2, tags: [key]}
  - {name: n2, label: "2", x: 2.5, y: 0.5, r: SW1-CS3, g: SW2-CS3, b: SW3-CS3, tags: [key]}
  - {name: n3, label: "3", x: 3.5, y: 0.5, r: SW1-CS4, g: SW2-CS4, b: SW3-CS4, tags: [key]}
  - {name: n4, label: "4", x: 4.5, y: 0.5, r: SW1-CS5, g: SW2-CS5, b: SW3-CS5, tags: [key]}
  - {name: n5, label: "5", x: 5.5, y: 0.5, r: SW1-CS6, g: SW2-CS6, b: SW3-CS6, tags: [key]}
  - {name: n6, label: "6", x: 6.5, y: 0.5, r: SW1-CS7, g: SW2-CS7, b: SW3-CS7, tags: [key]}
  - {name: n7, label: "7", x: 7.5, y: 0.5, r: SW1-CS8, g: SW2-CS8, b: SW3-CS8, tags: [key]}
  - {name: n8, label: "8", x: 8.5, y: 0.5, r: SW1-CS9, g: SW2-CS9, b: SW3-CS9, tags: [key]}
  - {name: n9, label: "9", x: 9.5, y: 0.5, r: SW1-CS10, g: SW2-CS10, b: SW3-CS10, tags: [key]}
  - {name: n0, label: "0", x: 10.5, y: 0.5, r: SW1-CS11, g: SW2-CS11, b: SW3-CS11, tags: [key]}
  - {name: mins, label: "-", x: 11.5, y: 0.5, r: SW1-CS12, g: SW2-CS12, b: SW3-CS12, tags: [key]}
  - {name: eql, label: "=", x: 12.5, y: 0.5, r: SW1-CS13, g: SW2-CS13, b: SW3-CS13, tags: [key]}
  - {name: bspc, label: "Backspace", x: 14, y: 0.5, size: 2x1, r: SW1-CS14, g: SW2-CS14, b: SW3-CS14, tags: [modifier]}
  - {name: tab, label: "Tab", x: 0.75, y: 1.5, size: 1.5x1, r: SW1-CS15, g: SW2-CS15, b: SW3-CS15, tags: [modifier]}
  - {name: q, label: "Q", x: 2, y: 1.5, r: SW1-CS16, g: SW2-CS16, b: SW3-CS16, tags: [key]}
  - {name: w, label: "W", x: 3, y: 1.5, r: SW4-CS1, g: SW5-CS1, b: SW6-CS1, tags: [key]}
  - {name: e, label: "E", x: 4, y: 1.5, r: SW4-CS2, g: SW5-CS2, b: SW6-CS2, tags: [key]}
  - {name: r, label: "R", x: 5, y: 1.5, r: SW4-CS3, g: SW5-CS3, b: SW6-CS3, tags: [key]}
  - {name: t, label: "T", x: 6, y: 1.5, r: SW4-CS4, g: SW5-CS4, b: SW6-CS4, tags: [key]}
  - {name: "y", label: "Y", x: 7, y: 1.5, r: SW4-CS5, g: SW5-CS5, b: SW6-CS5, tags: [key]}
  - {name: u, label: "U", x: 8, y: 1.5, r: SW4-CS6, g: SW5-CS6, b: SW6-CS6, tags: [key]}
  - {name: i, label: "I", x: 9, y: 1.5, r: SW4-CS7, g: SW5-CS7, b: SW6-CS7, tags: [key]}
  - {name: o, label: "O", x: 10, y: 1.5, r: SW4-CS8, g: SW5-CS8, b: SW6-CS8, tags: [key]}
  - {name: p, label: "P", x: 11, y: 1.5, r: SW4-CS9, g: SW5-CS9, b: SW6-CS9, tags: [key]}
  - {name: lbrc, label: "[", x: 12, y: 1.5, r: SW4-CS10, g: SW5-CS10, b: SW6-CS10, tags: [key]}
  - {name: rbrc, label: "]", x: 13, y: 1.5, r: SW4-CS11, g: SW5-CS11, b: SW6-CS11, tags: [key]}
  - {name: bsls, label: "\\", x: 14.25, y: 1.5, size: 1.5x1, r: SW4-CS12, g: SW5-CS12, b: SW6-CS12, tags: [key]}
  - {name: caps, label: "Caps", x: 0.875, y: 2.5, size: 1.75x1, r: SW4-CS13, g: SW5-CS13, b: SW6-CS13, tags: [modifier]}
  - {name: a, label: "A", x: 2.25, y: 2.5, r: SW4-CS14, g: SW5-CS14, b: SW6-CS14, tags: [key]}
  - {name: s, label: "S", x: 3.25, y: 2.5, r: SW4-CS15, g: SW5-CS15, b: SW6-CS15, tags: [key]}
  - {name: d, label: "D", x: 4.25, y: 2.5, r: SW4-CS16, g: SW5-CS16, b: SW6-CS16, tags: [key]}
  - {name: f, label: "F", x: 5.25, y: 2.5, r: SW7-CS1, g: SW8-CS1, b: SW9-CS1, tags: [key]}
  - {name: g, label: "G", x: 6.25, y: 2.5, r: SW7-CS2, g: SW8-CS2, b: SW9-CS2, tags: [key]}
  - {name: h, label: "H", x: 7.25, y: 2.5, r: SW7-CS3, g: SW8-CS3, b: SW9-CS3, tags: [key]}
  - {name: j, label: "J", x: 8.25, y: 2.5, r: SW7-CS4, g: SW8-CS4, b: SW9-CS4, tags: [key]}
  - {name: k, label: "K", x: 9.25, y: 2.5, r: SW7-CS5, g: SW8-CS5, b: SW9-CS5, tags: [key]}
  - {name: l, label: "L", x: 10.25, y: 2.5, r: SW7-CS6, g: SW8-CS6, b: SW9-CS6, tags: [key]}
  - {name: scln, label: ";", x: 11.25, y: 2.5, r: SW7-CS7, g: SW8-CS7, b: SW9-CS7, tags: [key]}
  - {name: quot, label: "'", x: 12.25, y: 2.5, r: SW7-CS8, g: SW8-CS8, b: SW9-CS8, tags: [key]}
  - {name: ent, label: "Enter", x: 13.875, y: 2.5, size: 2.25x1, r: SW7-CS9, g: SW8-CS9, b: SW9-CS9, tags: [modifier]}
  - {name: lsft, label: "Shift", x: 1.125, y: 3.5, size: 2.25x1, r: SW7-CS10, g: SW8-CS10, b: SW9-CS10, tags: [modifier]}
  - {name: z, label: "Z", x: 2.75, y: 3.5, r: SW7-CS11, g: SW8-CS11, b: SW9-CS11, tags: [key]}
  - {name: x, label: "X", x: 3.75, y: 3.5, r: SW7-CS12, g: SW8-CS12, b: SW9-CS12, tags: [key]}
  - {name: c, label: "C", x: 4.75, y: 3.5, r: SW7-CS13, g: SW8-CS13, b: SW9-CS13, tags: [key]}
  - {name: v, label: "V", x: 5.75, y: 3.5, r: SW7-CS14, g: SW8-CS14, b: SW9-CS14, tags: [key]}
  - {name: b, label: "B", x: 6.75, y: 3.5, r: SW7-CS15, g: SW8-CS15, b: SW9-CS15, tags: [key]}
  - {name: "n", label: "N", x: 7.75, y: 3.5, r: SW7-CS16, g: SW8-CS16, b: SW9-CS16, tags: [key]}
  - {name: m, label: "M", x: 8.75, y: 3.5, r: SW10-CS1, g: SW11-CS1, b: SW12-CS1, tags: [key]}
  - {name: comm, label: ",", x: 9.75, y: 3.5, r: SW10-CS2, g: SW11-CS2, b: SW12-CS2, tags: [key]}
  - {name: dot, label: ".", x: 10.75, y: 3.5, r: SW10-CS3, g: SW11-CS3, b: SW12-CS3, tags: [key]}
  - {name: slsh, label: "/", x: 11.75, y: 3.5, r: SW10-CS4, g: SW11-CS4, b: SW12-CS4, tags: [key]}
  - {name: rsft, label: "Shift", x: 13.625, y: 3.5, size: 2.75x1, r: SW10-CS5, g: SW11-CS5, b: SW12-CS5, tags: [modifier]}
  - {name: lctl, label: "Ctrl", x: 0.625, y: 4.5, size: 1.25x1, r: SW10-CS6, g: SW11-CS6, b: SW12-CS6, tags: [modifier]}
  - {name: lgui, label: "Win", x: 1.875, y: 4.5, size: 1.25x1, r: SW10-CS7, g: SW11-CS7, b: SW12-CS7, tags: [modifier]}
  - {name: lalt, label: "Alt", x: 3.125, y: 4.5, size: 1.25x1, r: SW10-CS8, g: SW11-CS8, b: SW12-CS8, tags: [modifier]}
  - {name: spc, x: 6.875, y: 4.5, size: 6.25x1, r: SW10-CS9, g: SW11-CS9, b: SW12-CS9, tags: [key]}
  - {name: ralt, label: "Alt", x: 10.625, y: 4.5, size: 1.25x1, r: SW10-CS10, g: SW11-CS10, b: SW12-CS10, tags: [modifier]}
  - {name: fn, label: "Fn", x: 11.875, y: 4.5, size: 1.25x1, r: SW10-CS11, g: SW11-CS11, b: SW12-CS11, tags: [modifier]}
  - {name: app, label: "Menu", x: 13.125, y: 4.5, size: 1.25x1, r: SW10-CS12, g: SW11-CS12, b: SW12-CS12, tags: [modifier]}
  - {name: rctl, label: "Ctrl", x: 14.375, y: 4.5, size: 1.25x1, r: SW10-CS13, g: SW11-CS13, b: SW12-CS13, tags: [modifier]}
key_matrix:
  - [esc, n1, n2, n3, n4, n5, n6, n7, n8, n9, n0, mins, eql, bspc]
  - [tab, q, w, e, r, t, "y", u, i, o, p, lbrc, rbrc, bsls]
  - [caps, a, s, d, f, g, h, j, k, l, scln, quot, _, ent]
  - [lsft, z, x, c, v, b, "n", m, comm, dot, slsh, _, _, rsft]
  - [lctl, lgui, lalt, _, _, _, spc, _, _, _, ralt, fn, app, rctl]
