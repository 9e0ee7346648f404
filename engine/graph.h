/* The running scene graph: a layer for each of the image's nodes that can show, in the same order. */
#ifndef DWK_ENGINE_GRAPH_H
#define DWK_ENGINE_GRAPH_H

#include "engine/color.h"
#include "engine/format.h"
#include "engine/image.h"

/* Blends `count` colours, times `opacity`, onto those below. */
typedef void dwk_kernel(dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity);

typedef enum dwk_role {
    DWK_ROLE_SOURCE,  /* paints alone, and the engine blends the result */
    DWK_ROLE_WRAPPER, /* has its layers paint straight onto what lies below */
    DWK_ROLE_VALUE,   /* sets something in its parent */
    DWK_ROLE_BLEND    /* not a node: a blend mode that nodes name */
} dwk_role;

/* What the engine's own nodes have beyond an effect's descriptor. */
typedef struct dwk_operator {
    uint8_t role;
    uint8_t provides;           /* the kind of parameter whose handle may name its state */
    uint8_t scratch;            /* spans that it takes from its paint context */
    uint8_t child_bytes;        /* more state, for each child */
    bool picks_palette;         /* it yields only handles that were checked as palettes */
    bool takes_turns;           /* only one of its layers is laid out at a time: see dwk_turns */
    dwk_kernel *const *kernels; /* a blend mode's, one for each dwk_simd that this CPU family has */
} dwk_operator;

enum {
    DWK_LAYER_ACTIVE = 1,    /* the last update of its parent ran it */
    DWK_LAYER_OFF = 2,       /* its `when` is false */
    DWK_LAYER_CHANGED = 4,   /* a parameter has changed since its last update */
    DWK_LAYER_REMEMBERS = 8, /* it or a descendant does, so it must come on and go off on time */
    DWK_LAYER_HIDDEN = 16,   /* by the preview */
    DWK_LAYER_STALE = 32,    /* what it has captured is out of date */
    DWK_LAYER_DIRECT = 64,   /* at full opacity, a source that needs no blending: it covers, or overlays */
    DWK_LAYER_PLAIN = 128    /* an uneven source that writes every LED, and blends normally */
};

struct dwk_layer {
    const void *params; /* in the image; or in memory, if values set any */
    void *state;
    dwk_scene *scene;
    const dwk_effect *effect;
    const dwk_node *node;
    union {
        dwk_kernel *kernel; /* a source's */
        dwk_layer *parent;  /* a value's */
    };
    uint16_t size;   /* its descendants and itself */
    uint16_t layers; /* where its layers start, after its values */
    uint16_t opacity;
    uint8_t flags;
    uint8_t role : 2;
    uint8_t kind : 5; /* of the parameter that a value sets */

    /* Its layers may paint as if they were its parent's: it only moves or times them, or it is a group in
     * which all blend normally. */
    uint8_t is_open : 1;
};

typedef struct dwk_signal {
    volatile int32_t pending; /* an input's newest value, or a count of firings */
    volatile int32_t value;   /* as of the last update */
    unsigned age_ms : 31;     /* since it last happened; stops at DWK_MAX_MS, which is also "never" */
    unsigned is_new : 1;      /* it happened at this update */
} dwk_signal;

/* While only pressed keys fade, a frame paints just the LEDs that the last one noted as changed. */
typedef enum dwk_dirt {
    DWK_DIRT_NONE = 0,
    DWK_DIRT_NOTED = 1,
    DWK_DIRT_ALL = 3
} dwk_dirt;

#define DWK_QUEUE_SIZE 16U
#define DWK_QUEUE_RELEASE (UINT32_C(1) << 31)

struct dwk_scene {
    uint32_t now_ms;          /* the host's */
    uint32_t behind_ms;       /* since the last update */
    uint32_t wake_ms;         /* after the last update, when the next must come */
    uint32_t still_ms;        /* after the last update, when the picture next changes */
    volatile bool is_touched; /* the next advance must update */
    volatile bool has_news;   /* that is the host's doing, so a frame is wanted */
    uint8_t dirt;             /* what the next frame must paint: a dwk_dirt */
    uint8_t motion;           /* what the time that passes after the last update adds to that */
    uint8_t work;             /* what the frame under way paints */
    bool is_started;
    bool has_live_exempt; /* an exempt layer is shown, or may come on as time passes */
    uint8_t press_count;
    uint8_t living_presses; /* summed over the layers whose light spreads from each */
    volatile uint8_t queue_in, queue_out;
    uint16_t input_count, event_count;
    const dwk_image *image;
    const dwk_show_header *header;
    dwk_layer *layers;
    dwk_signal *signals; /* the key's, the inputs', the events' */
    dwk_press *presses;
    dwk_color *scratch;
    dwk_color *pixels;
    /* Changes each span after it is painted, while a crossfade lasts. */
    void (*finish)(dwk_scene *scene, const dwk_span *span, dwk_color *colors);
    dwk_canvas canvas;
    uint32_t ahead_ms; /* from this update to the time that the host asked for, or less */
    uint32_t tick_ms;  /* like `wake_ms`, but never scaled by a layer's speed */
    uint32_t fade_ms;
    uint32_t memory_size;
    uint32_t image_crc;
    uint64_t time_ms; /* of the last update */
    volatile uint32_t queue[DWK_QUEUE_SIZE];
};

static inline dwk_color *dwk_colors_of(const dwk_scene *scene)
{
    return (dwk_color *)scene->canvas.colors;
}

/* Upper bounds on the two structs for any pointer size, from which the compiler states memory. */
#define DWK_SCENE_BYTES 136U
#define DWK_SCENE_POINTERS 12U
#define DWK_LAYER_BYTES 8U
#define DWK_LAYER_POINTERS 6U

/* A span with what the engine's own nodes need to paint it. The `span` that they are given is always the
 * first member of one. */
typedef struct dwk_paint_context {
    dwk_span span;
    dwk_color *scratch;      /* free spans, each of `span.count` colours */
    const uint16_t *weights; /* from masks around the layer; NULL for none */
    uint32_t opacity;        /* from wrappers around it */
    /* If set, paints sources in place of the usual way. */
    void (*probe)(dwk_layer *layer, const struct dwk_paint_context *context, dwk_color *below);
} dwk_paint_context;

/* NOLINTBEGIN(bugprone-macro-parentheses): `child` is declared here. */
#define DWK_EACH_LAYER(child, layer) \
    for (dwk_layer *child = (layer) + (layer)->layers; child != (layer) + (layer)->size; child += child->size)
/* NOLINTEND(bugprone-macro-parentheses) */

/* layout.c */

/* A show's memory is the scene's struct, and these. */
typedef struct dwk_needs {
    uint32_t layers, pointers, bytes;
} dwk_needs;

/* Checks a show. Its checksum is taken on trust if its image is `known`. `costs` is NULL, or gets the bytes
 * that each node adds to its layer's struct. */
dwk_status dwk_scene_measure(const dwk_show *show, const dwk_image *known, dwk_needs *needs, uint32_t *costs);

/* Of a show whose image has been checked; NULL if that has no such show. */
const dwk_show_header *dwk_show_header_of(const dwk_show *show);

static inline uint32_t dwk_bytes_for(const dwk_needs *needs)
{
    return (uint32_t)(sizeof(dwk_scene) + needs->layers * sizeof(dwk_layer) +
                      needs->pointers * sizeof(void *)) +
           needs->bytes;
}

/* Lays out a checked show in the scene's memory, and starts it. The canvas and signals stay put. */
void dwk_scene_start(dwk_scene *scene, const dwk_show *show, const dwk_needs *needs, uint32_t now_ms,
                     bool keep_inputs);

/* The state of a node whose layers take turns begins with this. They share one stretch of layers and one
 * of memory, each as large as the largest needs; a layer that shows nothing fills what is left over. */
typedef struct dwk_turns {
    uint32_t memory_at; /* in bytes after the scene's struct */
} dwk_turns;

/* Lays out the node's `turn`th layer, in place of the one before. */
void dwk_take_turn(dwk_layer *layer, uint32_t turn);

/* format.c */

/* A table's data and how many items of `item_size` it holds; none if `offset` is not a table's. */
const void *dwk_table(const dwk_image *image, uint32_t offset, uint32_t item_size, uint32_t *count);

/* inputs.c */

/* How an input differs from a plain number; NULL if no input of the image does. */
const dwk_input_form *dwk_form_of(const dwk_scene *scene, uint32_t input);

/* The value that the host last gave a signal, on its input's steps. */
int32_t dwk_pending_value(const dwk_scene *scene, uint32_t index);

/* The characters that a text input shows now; none for another kind of input. */
const uint16_t *dwk_text_of(const dwk_scene *scene, uint32_t input, uint32_t *length);

/* update.c */

/* The layer of a node; NULL if it is not laid out now. */
dwk_layer *dwk_layer_of(const dwk_scene *scene, uint32_t node);

void dwk_update_layer(dwk_layer *layer, const dwk_step *step);
void dwk_update_layers(dwk_layer *layer, const dwk_step *step);

/* Leaves a layer out of this update; it starts afresh at its next. */
static inline void dwk_stop_layer(dwk_layer *layer)
{
    layer->flags &= (uint8_t)~DWK_LAYER_ACTIVE;
}

/* Something is decided after this long: the scene updates at just that time, whatever the frame rate. */
void dwk_wake_in(dwk_layer *layer, uint32_t ms);

/* As dwk_changes_in(), for a layer that changes only the LEDs that its last `paint` noted. */
static inline void dwk_noted_leds_change(dwk_layer *layer)
{
    layer->scene->still_ms = 1;
}

/* One of its layers comes on or goes off after this long. */
void dwk_turns_in(dwk_layer *layer, uint32_t ms);

/* A value's result. `word` is 0, or 1 for the second half of a colour. */
void dwk_yield(dwk_layer *value, uint32_t word, int32_t result);

void dwk_yield_color(dwk_layer *value, dwk_color color);

dwk_signal *dwk_signal_of(const dwk_layer *layer, uint32_t signal);

/* frame.c */

/* For a bit an LED; an even number. */
static inline uint32_t dwk_change_words(uint32_t led_count)
{
    return (led_count + 63) / 64 * 2;
}

/* In `paint`: these LEDs of the span, a bit each, count as changed, whatever their colour. */
void dwk_note_changes(dwk_scene *scene, const dwk_span *span, uint32_t leds);

/* paint.c */

/* The LEDs of the span that a layer lights, a bit each. */
uint32_t dwk_selection(const dwk_layer *layer, const dwk_span *span);

/* How far a layer reaches one LED of the span, its opacity aside. */
uint32_t dwk_weight(const dwk_paint_context *context, uint32_t selection, uint32_t i);

/* Paints a source alone into the context's first span of scratch, with its selection and masks. */
bool dwk_paint_source(dwk_layer *layer, const dwk_paint_context *context);

void dwk_paint_layer(dwk_layer *layer, const dwk_paint_context *context, dwk_color *below);

/* A wrapper's and a group's `paint`. */
bool dwk_paint_through(dwk_layer *layer, const dwk_span *span, dwk_color *below);
bool dwk_paint_group(dwk_layer *layer, const dwk_span *span, dwk_color *out);

/* Paints a layer's layers for one span, over black of the given coverage. */
void dwk_paint_stack(dwk_layer *layer, dwk_paint_context *context, uint16_t coverage, dwk_color *out);

/* Paints a layer's layers for every LED, over black of the given coverage. */
void dwk_paint_all(dwk_layer *layer, dwk_color *scratch, uint16_t coverage, dwk_color *out);

DWK_INLINE bool dwk_is_shown(const dwk_layer *layer)
{
    return (layer->flags & (DWK_LAYER_ACTIVE | DWK_LAYER_HIDDEN)) == DWK_LAYER_ACTIVE && layer->opacity != 0;
}

static inline bool dwk_hides_below(const dwk_layer *layer)
{
    return (layer->node->flags & DWK_NODE_COVERS) != 0 && layer->opacity == DWK_FULL && dwk_is_shown(layer);
}

#endif
