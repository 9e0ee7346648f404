# A playlist of other shows, with a wipe between them.
version: 1
name: Tour
duration: 25s
params: {each: 5s}
layers:
  - playlist: [aurora, spiral, campfire, river, digital-rain]
    each: $each
    transition: {duration: 1s, type: wipe, angle: 20}
