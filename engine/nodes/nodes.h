/* The engine's own nodes. The compiler builds everything that a show can say out of these and the
 * effects, and a firmware links only those that its shows use. */
#ifndef DWK_ENGINE_NODES_H
#define DWK_ENGINE_NODES_H

#include "engine/expression.h"

/* clang-format off */
#define DWK_OPERATORS(X)                                                                           \
    X(group) X(switch) X(cut) X(sequence) X(capture) X(clock) X(throttle) X(trigger) X(mask)              \
    X(adjust) X(pulse)                                                                             \
    X(exempt) X(transform) X(field) X(palette) X(stop) X(keys) X(curve) X(tint) X(input) X(smooth) \
    X(expression) X(flag) X(test) X(sampled_test) X(wrap) X(color) X(pick) X(option) X(life) \
    X(pacer) X(live_text) X(cycle) X(spin) X(condition) X(timeout) X(case)                                             \
    X(handover) X(firefly) X(dim) X(fade) X(relay) X(bars)
/* clang-format on */

#define DWK_DECLARE_OPERATOR(name) extern const dwk_effect dwk_effect_op_##name;
DWK_OPERATORS(DWK_DECLARE_OPERATOR)

/* Keyframes. A curve is a table of points, rising in x from 0 to DWK_FULL, joined by straight lines. */

#define DWK_CURVE_ZERO 16384 /* y runs from -0.5 to 1.5, for easings that overshoot */
#define DWK_CURVE_ONE 49152

typedef struct dwk_curve_point {
    uint16_t x, y;
} dwk_curve_point;

typedef struct dwk_key {
    uint32_t at_ms;
    int32_t value;
    uint32_t curve; /* of the way into this key; 0 for a straight line */
} dwk_key;

enum {
    DWK_REPEAT_NONE,
    DWK_REPEAT_LOOP,
    DWK_REPEAT_PING_PONG
};

typedef struct dwk_keys_params {
    uint32_t keys, repeat;
} dwk_keys_params;

typedef struct dwk_curve_params {
    uint32_t value, curve;
} dwk_curve_params;

/* A colour, from a place in a palette. */
typedef struct dwk_tint_params {
    uint32_t position;
    dwk_handle palette;
} dwk_tint_params;

/* Inputs. For an `expression`, `signal` is the table of its code, whose result stands for the input.
 * The result is base + ((the input, kept within low to high) - low) * gain / 2^(shift + 1). */

typedef struct dwk_input_params {
    uint32_t signal;
    int32_t low, high, base, gain;
    uint32_t shift;
} dwk_input_params;

typedef struct dwk_smooth_params {
    int32_t value;
    uint32_t duration_ms;
} dwk_smooth_params;

/* Both `cycle`, whose period is constant, and `spin`. A negative period runs backward; 0 stands still. */
typedef struct dwk_cycle_params {
    int32_t period_ms;
} dwk_cycle_params;

/* Like `smooth`, for a value that comes round again after `cycle`: it goes the shorter way. */
typedef struct dwk_wrap_params {
    dwk_smooth_params smooth;
    int32_t low, cycle;
} dwk_wrap_params;

/* A colour input. `lights` is a table of the light for each of a channel's 256 values. */
typedef struct dwk_color_params {
    uint32_t signal, lights, smooth_ms;
} dwk_color_params;

/* A `pick` has one parameter, an index. It yields the palette of that one of the `option`s among its values.
 */

/* Conditions. A `flag` holds while its one parameter's input is not 0, and a `test` while the code in its
 * table does not give 0. A `sampled_test` is for code that moves by itself, and decides something that lasts.
 */

/* True for the first `duration_ms` of each time that `when` is. */
typedef struct dwk_timeout_params {
    uint32_t when, duration_ms;
} dwk_timeout_params;

/* Sets its target to `result` if `when` holds. Of several with one target, the last that holds wins. */
typedef struct dwk_case_params {
    uint32_t when, result;
} dwk_case_params;

/* Switches and sequences: a table with a part for each of the node's layers. */

#define DWK_MAX_PARTS 255U
#define DWK_NO_PART 255U

typedef struct dwk_mixer_part {
    uint32_t duration_ms; /* 0 for no end */
    uint32_t fade_ms;     /* of the transition into it */
    uint32_t field;       /* a table: the order in which that reaches the LEDs; 0 for all at once */
    uint16_t softness;    /* of its edge, as a unit of the field */
    uint8_t state;        /* the parts of one state share this */
    uint8_t main;         /* the state's part between its intro and its outro */
    uint8_t outro;        /* or DWK_NO_PART */
    uint8_t is_urgent;    /* entering it cuts an outro short */
    uint16_t reserved;
} dwk_mixer_part;

typedef struct dwk_mixer_params {
    uint32_t parts;
    uint32_t choice; /* a switch's: the first part of the state that is wanted; a sequence's: it loops */
} dwk_mixer_params;

/* Time. A clock's speed is constant; a throttle takes only the speed, which may change. */

typedef struct dwk_clock_params {
    int32_t speed;
    uint32_t start_ms, duration_ms;
} dwk_clock_params;

enum {
    DWK_RETRIGGER_RESTART,
    DWK_RETRIGGER_OVERLAP,
    DWK_RETRIGGER_IGNORE
};

/* Each of a trigger's layers is a copy of the one-shot, so that several runs can be under way. */
typedef struct dwk_trigger_params {
    uint32_t signal, duration_ms, retrigger;
} dwk_trigger_params;

/* The LED whose key started the `on: key` one-shot that a layer is in; or else that of the latest key. */
uint32_t dwk_key_of(const dwk_layer *layer);

/* A `life` passes a changing life on to a key reaction. Presses older than this have ended once, and stay so.
 */
uint32_t dwk_oldest_living_ms(const dwk_layer *reaction);

/* A mask's first layer is the mask, and the rest show through it. */
enum {
    DWK_MASK_BY_ALPHA = 1,
    DWK_MASK_INVERTED = 2
};

/* A value of a `palette`, which is a palette whose stops move. */
typedef struct dwk_stop_params {
    uint32_t position;
    dwk_color color;
} dwk_stop_params;

/* Space. The compiler runs these two itself wherever nothing moves, and stores the result. */

#define DWK_TRANSFORM_PARAMS(P)                                                                     \
    P(SPOTS, spots, NULL, NULL)                                                                     \
    P(X, move_x, "0", "How far right it is moved.")                                                 \
    P(Y, move_y, "0", "How far down it is moved.")                                                  \
    P(NUMBER, scale_x, "1", "How much wider it is made; a negative number flips it.")               \
    P(NUMBER, scale_y, "1", "How much taller it is made.")                                          \
    P(ANGLE, rotate, "0", "How far it is turned.")                                                  \
    P(X, pivot_x, "0.5", "The point that it is scaled and turned about.")                           \
    P(Y, pivot_y, "0.5", "The point that it is scaled and turned about.")                           \
    P(NUMBER, tile_x, "0", "Copies across the board; 1 wraps it around, and 0 does not repeat it.") \
    P(NUMBER, tile_y, "0", "Copies down the board.")                                                \
    P(CHOICE, mirror, "none|x|y|both", "Reflects its left half to the right, or its top half down.")
DWK_PARAM_STRUCT(dwk_transform_params, DWK_TRANSFORM_PARAMS);

enum {
    DWK_SHAPE_LINEAR,
    DWK_SHAPE_RADIAL,
    DWK_SHAPE_ANGULAR,
    DWK_SHAPE_SPIRAL,
    DWK_SHAPE_CHEVRON,
    DWK_SHAPE_DIAMOND,
    DWK_SHAPE_SQUARE,
    DWK_SHAPE_RANDOM,
    DWK_SHAPE_ORDER,
    DWK_SHAPE_LISTED
};

#define DWK_FIELD_PARAMS(P)                                                                             \
    P(SPOTS, spots, NULL, NULL)                                                                         \
    P(CHOICE, shape, "linear|radial|angular|spiral|chevron|diamond|square|random|order|listed",         \
      "The way from 0 to 1; `order` follows the layer's LEDs as the board lists them, and `listed` as " \
      "`leds` does.")                                                                                   \
    P(ANGLE, angle, "0", "Turns the shape. At 0, linear runs rightward and angular starts at the top.") \
    P(X, x, "0.5", "The shape's centre.")                                                               \
    P(Y, y, "0.5", "The shape's centre.")                                                               \
    P(LENGTH, radius, "0", "How far from the centre it ends; 0 reaches the far edge of the board.")     \
    P(NUMBER, twist, "1", "A spiral's turns from its centre to its end.")
DWK_PARAM_STRUCT(dwk_field_params, DWK_FIELD_PARAMS);

extern const dwk_effect_info dwk_about_transform, dwk_about_field;

void dwk_transform_spots(const dwk_transform_params *p, const dwk_show_header *board, const dwk_spot *spots,
                         dwk_spot *out);
void dwk_field_fill(const dwk_field_params *p, const dwk_show_header *board, const dwk_spot *spots,
                    int16_t *out);

/* Ticks. What builds up from values that move is sampled every 16 ms of the scene's own time, so that
 * it is the same at any frame rate. */

#define DWK_TICK_MS 16U

/* Whether to sample now. `last` is a word of the layer's state. */
bool dwk_tick(const dwk_layer *layer, uint32_t *last);

/* Asks for the next tick. Ticks more than `memory_ms` before the next frame may be left out. */
void dwk_tick_again(dwk_layer *layer, uint32_t memory_ms);

/* In `update`: whether nothing that sets or places the layer will change by itself. */
static inline bool dwk_is_settled(const dwk_layer *layer)
{
    return layer->scene->still_ms == DWK_NEVER;
}

/* In `update`: what lies below, painted as it is now, and whether it will stay so. */
const dwk_color *dwk_backdrop(const dwk_layer *layer, dwk_handle handle, bool *is_settled);

#endif
