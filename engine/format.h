/* A show's section of the image. Released images must keep opening: see docs/architecture.md.
 *
 * A table is data anywhere in the image, after a word that holds its size in bytes. A handle is a
 * table's offset; or, if odd, 2n + 1 for what node n works out as the show runs. */
#ifndef DWK_ENGINE_FORMAT_H
#define DWK_ENGINE_FORMAT_H

#include <dotwick/effect.h>

#define DWK_MAX_LEDS 262144U
#define DWK_MAX_NODES 65535U
#define DWK_MAX_DEPTH 64U /* of nodes, and so of the engine's recursion */
#define DWK_MAX_SIGNALS 1024U
#define DWK_MAX_PRESSES 255U
#define DWK_MAX_MEMORY (UINT32_C(1) << 30)
#define DWK_MAX_MS INT32_MAX

/* The kinds of parameter that only the built-in effects have. */
enum {
    DWK_PARAM_WORD = DWK_PARAM_INTERNAL, /* anything */
    DWK_PARAM_MS,                        /* 0 to DWK_MAX_MS */
    DWK_PARAM_SIGNAL,                    /* see below */
    DWK_PARAM_GRAIN,    /* how far apart neighbouring LEDs are in the layer's field, as a unit */
    DWK_PARAM_BACKDROP, /* a handle to what lies below, a colour an LED */
    DWK_PARAM_TABLE,    /* a table's offset, or 0; and so are all that follow */
    DWK_PARAM_PICTURE,
    DWK_PARAM_TEXT,
    DWK_PARAM_DIGITS,
    DWK_PARAM_CELLS,
    DWK_PARAM_BITMAP,
    DWK_PARAM_FORMULA,
    DWK_PARAM_SEGMENTS,
    DWK_PARAM_KINDS
};

#define DWK_TYPE_WORD int32_t
#define DWK_TYPE_MS uint32_t
#define DWK_TYPE_SIGNAL uint32_t
#define DWK_TYPE_GRAIN uint32_t
#define DWK_TYPE_BACKDROP dwk_handle
#define DWK_TYPE_TABLE uint32_t
#define DWK_TYPE_PICTURE uint32_t
#define DWK_TYPE_TEXT uint32_t
#define DWK_TYPE_DIGITS uint32_t
#define DWK_TYPE_CELLS uint32_t
#define DWK_TYPE_BITMAP uint32_t
#define DWK_TYPE_FORMULA uint32_t
#define DWK_TYPE_SEGMENTS uint32_t

/* A trait that only built-in effects have: `paint` is handed what lies below, and lays its colours over that.
 * It is for effects that leave many LEDs alone, which then cost no blending. */
#define DWK_EFFECT_OVERLAYS 128U

/* A signal is anything that happens at a time: any key's press, an input's change or an event. */
#define DWK_SIGNAL_KEY 0U
#define DWK_SIGNAL_INPUT(index) (2U * (index) + 1U)
#define DWK_SIGNAL_EVENT(index) (2U * (index) + 2U)

enum {
    DWK_NODE_COVERS = 1,       /* at full opacity nothing below it shows */
    DWK_NODE_EXEMPT = 2,       /* from master brightness */
    DWK_NODE_HOLDS_EXEMPT = 4, /* a descendant is */
    DWK_NODE_EVEN = 8          /* it and all its layers treat every LED alike */
};

/* What a value sets in its parent, if not a parameter. */
enum {
    DWK_TARGET_NONE = 253,
    DWK_TARGET_WHEN,
    DWK_TARGET_OPACITY
};

/* A node's descendants follow it: first its values (`when`, opacity, then the rest), then its layers. */
typedef struct dwk_node {
    uint8_t effect; /* an index into the show's names */
    uint8_t blend;  /* likewise */
    uint8_t flags;
    uint8_t target; /* of a value: the word that it sets in its parent's parameters */
    uint16_t size;  /* its descendants and itself */
    uint16_t opacity;
    uint32_t selection; /* a table of a bit an LED, or 0 for all */
    uint32_t params;    /* a table of words */
} dwk_node;

#define DWK_MAX_TEXT 1024U

/* A colour input's value is 0xRRGGBB. A text input has two buffers after the scene's signals, each a length
 * and then the characters, and its value's low bit says which is shown; a value of 0 shows its first text. */
typedef struct dwk_input_form {
    int32_t origin, step; /* a number is one of origin + n * step, unless `step` is 0 */
    uint32_t first_text;  /* a table of characters, 16 bits each */
    uint16_t length;      /* the most characters; 0 if it is no text */
    uint16_t reserved;
} dwk_input_form;

typedef struct dwk_show_header {
    uint32_t led_count;
    uint16_t width, height; /* in board units */
    uint16_t pitch;         /* the usual size of an LED */
    uint16_t event_count;
    uint8_t press_capacity;
    uint8_t has_pixels;
    /* 0 in an image of release 0.1, whose firmware has no memory to spare for noting which LEDs changed. */
    uint16_t fps;
    uint32_t names;  /* a table of effect names, 16 bytes each */
    uint32_t inputs; /* a table of their first values */
    uint32_t nodes;  /* a table; the first is the root */
    uint32_t forms;  /* a table with one for each input, or 0. The header ends before this if `fps` is 0 */

    /* Of its most colourful colour, which the owner's replaces; in HSV of linear light, each to 65535. */
    uint16_t own_hue, own_saturation;
} dwk_show_header;

static inline uint32_t dwk_forms_table(const dwk_show_header *header)
{
    return header->fps != 0 ? header->forms : 0;
}

/* The 16-bit words of an input's two buffers. */
static inline uint32_t dwk_text_words(const dwk_input_form *form)
{
    return form->length != 0 ? 2 * (form->length + 1U) : 0;
}

/* The words that a parameter takes. */
static inline uint32_t dwk_param_words(uint32_t kind)
{
    return kind == DWK_PARAM_COLOR ? 2 : 1;
}

/* The nearest value that a parameter of this kind may have. */
int32_t dwk_param_limit(uint32_t kind, int32_t value);

#endif
