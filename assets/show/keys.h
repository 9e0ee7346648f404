/* The keys of a show file. */
#ifndef DWK_ASSETS_SHOW_KEYS_H
#define DWK_ASSETS_SHOW_KEYS_H

#include "assets/base/typed.h"

#define DWK_SHOW_KEYS(P)                                                                                    \
    P(WHOLE, version, NULL, "The format's version: 1.", TREE)                                               \
    P(STRING, name, "", "Its title; by default, the file's name.", TEXT)                                    \
    P(STRING, board, "", "The board to use when no other is asked for: a file, or a bundled one.", TREE)    \
    P(WHOLE, fps, "60", "Frames a second, 1 to 1000, for exports and the preview.", WHOLE, 1, 1000)         \
    P(DURATION, duration, "10s", "How much of it is exported.", NUMBER, MS, 1, DWK_MAX_TIME_MS)             \
    P(SCALAR, gamma, "srgb", "How colours become light: srgb, cie1931, linear, or an exponent.", TREE)      \
    P(LEVEL, brightness, "1", "Dims the whole show, through its gamma.", TREE)                              \
    P(INPUTS, inputs, "", "What the host sets: `name: first value`, or `name:` and an input's keys.", TREE) \
    P(NAMES, events, "", "The events that the host fires. If this is left out, `on` declares them.", TEXTS, \
      DWK_YAML_MAX_NODES)                                                                                   \
    P(MAP, params, "",                                                                                      \
      "Values that stand wherever the file says `$name`, and that an `include` can replace.", TREE)         \
    P(LAYERS, layers, NULL, "Its layers, bottom first, over opaque black.", TREE)

#define DWK_INPUT_KEYS(P)                                                                           \
    P(CHOICE, type, "number|color|text", "What it holds.")                                          \
    P(SCALAR, value, "0", "Its value until the host sets one.")                                     \
    P(SCALAR, min, "0", "The low end of a number's range.")                                         \
    P(SCALAR, max, "1", "The high end of a number's range.")                                        \
    P(SCALAR, step, "", "Rounds a number to so much apart, counted from `min`.")                    \
    P(NAMES, choices, "", "Names for the numbers 0, 1 and so on, in place of a range.")             \
    P(WHOLE, length, "32", "The most characters of a text, up to 1024. Each takes 4 bytes of RAM.") \
    P(STRING, glyphs, "",                                                                           \
      "The characters that a text can show; by default, all that its font has of the built-in fonts' set.")

#define DWK_GATE_KEYS(P)                                                                                 \
    P(STRING, name, "", "Its name in the preview.")                                                      \
    P(STRING, when, "", "A condition; it is shown only while that holds.")                               \
    P(DURATION, timeout, "", "Ends it this long after `when` became true; in a state, also after `on`.") \
    P(STRING, on, "",                                                                                    \
      "An event, an input's change, or `key`: starts a one-shot layer, or a state with a `timeout`.")    \
    P(BOOLEAN, exempt, "false", "Keeps it at full light whatever the master brightness.")

#define DWK_LAYER_KEYS(P)                                                                                   \
    DWK_GATE_KEYS(P)                                                                                        \
    P(STRING, blend, "normal", "How it mixes with what lies below: a CSS blend mode, `add` or `subtract`.") \
    P(UNIT, opacity, "1", "Its linear coverage.")                                                           \
    P(LEVEL, brightness, "1", "Dims it, through the show's gamma, without making it transparent.")          \
    P(NAMES, leds, "",                                                                                      \
      "The LEDs that it lights: names, tags, numbers, or ranges such as `8..15`. By default, all.")         \
    P(NAMES, except, "", "LEDs that it leaves alone.")                                                      \
    P(BOOLEAN, hardware, "false", "Has the chips play it by themselves, where they can.")                   \
    P(LAYER, mask, "", "Any layer: this one shows only where that is lit.")                                 \
    P(CHOICE, mask_mode, "luminance|alpha|inverse-luminance|inverse-alpha", "What of the mask counts.")     \
    P(DURATION, start, "0", "When it appears; its own clock starts then.")                                  \
    P(DURATION, duration, "", "How long it stays; by default, for ever.")                                   \
    P(NUMBER, speed, "1", "How fast its clock runs, 0 to 64.")                                              \
    P(CHOICE, retrigger, "restart|overlap|ignore", "What `on` does while the one-shot still runs.")         \
    P(PAIR, move, "[0, 0]", "Moves it right and down, by parts of the board.")                              \
    P(PAIR, scale, "1", "Enlarges it, by one number or [x, y]; a negative one flips it.")                   \
    P(ANGLE, rotate, "0", "Turns it clockwise.")                                                            \
    P(PAIR, pivot, "[0.5, 0.5]", "The point that it is scaled and turned about.")                           \
    P(PAIR, tile, "0", "Repeats it this many times across and down, without end; 1 only wraps it around.")  \
    P(CHOICE, mirror, "none|x|y|both", "Reflects its left half to the right, its top half down, or both.")

#define DWK_SOURCE_KEYS(P) \
    P(STRING, effect, NULL, "The effect that it shows; its parameters stand beside this key.")
#define DWK_GROUP_KEYS(P) P(LAYERS, layers, NULL, "Layers that are composited alone, then blended as one.")

#define DWK_INCLUDE_KEYS(P)                                                         \
    P(STRING, include, NULL, "Another show, as a group: a file, or a bundled one.") \
    P(MAP, with, "", "Values for that show's `params`.")

#define DWK_SWITCH_KEYS(P)                                                     \
    P(STATES, states, NULL, "The first state whose condition holds is shown.") \
    P(TRANSITION, transition, "",                                              \
      "How one state gives way to another; by default a cut, or 200ms if any has an intro or outro.")

#define DWK_ORDER_KEYS(P, repeats, lasts)                                      \
    P(DURATION, each, lasts, "How long an item with no `duration` lasts.")     \
    P(TRANSITION, transition, "", "How one item gives way to the next.")       \
    P(CHOICE, repeat, repeats, "Whether it starts again after its last item.") \
    P(WHOLE, shuffle, "", "A seed that puts the items in another, fixed order.")

#define DWK_SEQUENCE_KEYS(P)                                                                            \
    P(ITEMS, sequence, NULL, "Layers or shows, one after another. A last item with no duration stays.") \
    DWK_ORDER_KEYS(P, "none|loop", "")

#define DWK_PLAYLIST_KEYS(P)                                                      \
    P(ITEMS, playlist, NULL, "A sequence that loops, with a time for each item.") \
    DWK_ORDER_KEYS(P, "loop|none", "10s")

#define DWK_STATE_KEYS(P)                                                                                  \
    DWK_GATE_KEYS(P)                                                                                       \
    P(LAYERS, layers, NULL, "What it shows for as long as it lasts. Its clock starts when it is entered.") \
    P(PART, intro, "", "What it shows first.")                                                             \
    P(PART, outro, "", "What it shows last; the next state waits for it.")                                 \
    P(BOOLEAN, urgent, "false", "It waits for no other state's outro.")                                    \
    P(TRANSITION, transition, "", "The way into it, in place of the switch's.")

#define DWK_PART_KEYS(P)                              \
    P(DURATION, duration, NULL, "How long it lasts.") \
    P(LAYERS, layers, NULL, "What it shows.")

#define DWK_TRANSITION_KEYS(P)                                                                  \
    P(DURATION, duration, NULL, "How long it takes.")                                           \
    P(CHOICE, type, "fade|wipe|iris|clock|dissolve", "The order in which it reaches the LEDs.") \
    P(SCALAR, angle, "0", "A wipe's direction, where 0 is rightward; or where a clock starts.") \
    P(SCALAR, x, "0.5", "The centre of an iris or a clock.")                                    \
    P(SCALAR, y, "0.5", "The centre of an iris or a clock.")                                    \
    P(SCALAR, softness, "0.25", "The width of its edge, 0.01 to 1.")                            \
    P(BOOLEAN, reverse, "false", "Runs it the other way: an iris closes.")

#define DWK_KEYED_KEYS(P)                                    \
    P(KEYFRAMES, keys, NULL, "Keyframes, in order of time.") \
    P(CHOICE, repeat, "none|loop|ping-pong", "What follows the last key, whose time is the period.")

#define DWK_KEYFRAME_KEYS(P)             \
    P(DURATION, at, NULL, "Its time.")   \
    P(SCALAR, value, NULL, "Its value.") \
    P(STRING, ease, "linear", "The way into it.")

#define DWK_BOUND_KEYS(P)                                                                                   \
    P(STRING, input, NULL, "The input that it follows, or an expression.")                                  \
    P(ANY, from, "", "The input's [low, high]; by default, its declared range.")                            \
    P(ANY, to, "",                                                                                          \
      "The [values] at those two ends; for a colour, any palette; for a palette, palettes to choose from.") \
    P(DURATION, smooth, "0", "The time that it takes to catch up with a change.")                           \
    P(BOOLEAN, wrap, "false", "The range is a circle: one `step` past its high end is its low end.")

#define DWK_STOP_KEYS(P)                           \
    P(UNIT, at, NULL, "Its place in the palette.") \
    P(COLOR, color, NULL, "Its colour.")

/* Keys that come with a kind of parameter, and stand beside it. */

#define DWK_PICTURE_KEYS(P)                                                                   \
    P(CHOICE, fit, "contain|cover|stretch",                                                   \
      "Shows all of it, fills the board and crops it, or distorts it to fit.")                \
    P(STRING, sprites, "", "Cuts a sprite sheet into frames: columns x rows, such as `4x2`.") \
    P(WHOLE, frames, "", "How many of the sheet's cells are used; by default, all.")          \
    P(DURATION, frame_time, "", "How long each frame lasts; by default a GIF's own times, or 100ms.")

#define DWK_FONT_KEYS(P) \
    P(STRING, font, "",  \
      "`normal` (7 rows), `small` (5 rows, capitals) or a BDF file; by default the larger that fits.")

#define DWK_LETTERS_KEYS(P)                                                                              \
    P(DURATION, step, "", "Scrolls it a pixel in this time, whatever its length, in place of `period`.") \
    DWK_FONT_KEYS(P)

#define DWK_SEGMENTS_KEYS(P) \
    P(TEXT, text, "",        \
      "Letters at the left, such as `E`; or `{input: name}`. Without `value`, they stand alone.")

#define DWK_SCROLL_KEYS(P)                                                                     \
    P(STRING, text, "", "What it says. Moving up, each word has a line of its own.")           \
    P(STRING, file, "", "A picture, a pixel an LED; beside `text`, what the fixed rows show.") \
    DWK_FONT_KEYS(P)

/* clang-format off */
#define DWK_SHOW_RECORDS(X)                                                                                   \
    X(show, DWK_SHOW_KEYS, "a show")             X(input, DWK_INPUT_KEYS, "an input")                         \
    X(layer, DWK_LAYER_KEYS, "a layer")          X(effect, DWK_SOURCE_KEYS, "a layer")                       \
    X(group, DWK_GROUP_KEYS, "a group")          X(include, DWK_INCLUDE_KEYS, "an include")                   \
    X(switch, DWK_SWITCH_KEYS, "a switch")       X(sequence, DWK_SEQUENCE_KEYS, "a sequence")                 \
    X(playlist, DWK_PLAYLIST_KEYS, "a playlist") X(state, DWK_STATE_KEYS, "a state")                          \
    X(part, DWK_PART_KEYS, "an intro or outro")  X(transition, DWK_TRANSITION_KEYS, "a transition")           \
    X(keyed, DWK_KEYED_KEYS, "an animation")     X(keyframe, DWK_KEYFRAME_KEYS, "a keyframe")                 \
    X(bound, DWK_BOUND_KEYS, "a binding")        X(stop, DWK_STOP_KEYS, "a palette's stop")                   \
    X(picture, DWK_PICTURE_KEYS, "an image")     X(font, DWK_FONT_KEYS, "a text")                           \
    X(scroll, DWK_SCROLL_KEYS, "a scroll")           X(letters, DWK_LETTERS_KEYS, "a text")                       \
    X(segments, DWK_SEGMENTS_KEYS, "a display")
/* clang-format on */

DWK_SHOW_RECORDS(DWK_DECLARE_RECORD)
DWK_DECLARE_TYPED(show, DWK_SHOW_KEYS, "a show")

/* A layer is of the kind whose first key it has. The first kind is the effect. */
#define DWK_LAYER_KIND_COUNT 6U
extern const dwk_record *const dwk_layer_kinds[DWK_LAYER_KIND_COUNT];

/* The keys that stand beside a parameter of this kind, or NULL. */
const dwk_param *dwk_companions(uint32_t kind);

/* The keys that a designer may write for an effect: its parameters, and those that come with them. */
const dwk_param *dwk_written_keys(dwk_load *load, const dwk_effect_info *info);

/* A CHOICE's words, with this one moved to the front as the default. */
const char *dwk_choices_from(dwk_load *load, const char *words, const char *first);

/* Whether `color` is another name for this parameter. */
bool dwk_takes_color(const dwk_param *param);

/* As CSS spells them, in the order of DWK_BLEND_MODES; they end with NULL. */
const char *const *dwk_blend_names(dwk_load *load);

#endif
