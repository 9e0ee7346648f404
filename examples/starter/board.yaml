# A board says where the LEDs are and how they are wired. This one is a pad of twelve keys.
version: 1
name: My pad
current_limit: 200mA # of all LEDs together

buses:
  - {name: main, type: i2c, speed: 400kHz}

chips: # `dotwick list chips` names the types
  - {name: u1, type: ckled2001, bus: main, address: 0x74, current: 20mA}

# x and y are an LED's centre, and y grows downward. r, g and b are the chip's dots.
# An LED named after a key lights up when you type that key in the preview.
leds:
  - {name: q, x: 0, y: 0, chip: u1, r: SW1-CS1, g: SW2-CS1, b: SW3-CS1, tags: [caps]}
  - {name: w, x: 1, y: 0, chip: u1, r: SW1-CS2, g: SW2-CS2, b: SW3-CS2, tags: [caps]}
  - {name: e, x: 2, y: 0, chip: u1, r: SW1-CS3, g: SW2-CS3, b: SW3-CS3, tags: [caps]}
  - {name: r, x: 3, y: 0, chip: u1, r: SW1-CS4, g: SW2-CS4, b: SW3-CS4, tags: [caps]}
  - {name: a, x: 0, y: 1, chip: u1, r: SW1-CS5, g: SW2-CS5, b: SW3-CS5}
  - {name: s, x: 1, y: 1, chip: u1, r: SW1-CS6, g: SW2-CS6, b: SW3-CS6}
  - {name: d, x: 2, y: 1, chip: u1, r: SW1-CS7, g: SW2-CS7, b: SW3-CS7}
  - {name: f, x: 3, y: 1, chip: u1, r: SW1-CS8, g: SW2-CS8, b: SW3-CS8}
  - {name: z, x: 0, y: 2, chip: u1, r: SW1-CS9, g: SW2-CS9, b: SW3-CS9}
  - {name: x, x: 1, y: 2, chip: u1, r: SW1-CS10, g: SW2-CS10, b: SW3-CS10}
  - {name: c, x: 2, y: 2, chip: u1, r: SW1-CS11, g: SW2-CS11, b: SW3-CS11}
  - {name: v, x: 3, y: 2, chip: u1, r: SW1-CS12, g: SW2-CS12, b: SW3-CS12}
