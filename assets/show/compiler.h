/* The show compiler's insides. A show file becomes a tree of drafts, and that becomes the image's nodes. */
#ifndef DWK_ASSETS_SHOW_COMPILER_H
#define DWK_ASSETS_SHOW_COMPILER_H

#include "assets/base/value.h"
#include "assets/media/color.h"
#include "assets/media/font.h"
#include "assets/show/keys.h"
#include "assets/show/show.h"
#include "engine/nodes/nodes.h"

#define DWK_MAX_NESTING 32U                  /* of layers, includes counted */
#define DWK_WORK_REFUSED (UINT64_C(1) << 62) /* as `work`: an error has said that it is too much */
#define DWK_MAX_TIME_MS 1e9                  /* 11 days: twice that still fits the engine's 31 bits */

/* The word of a parameter, by its member in the node's struct. */
#define DWK_WORD(type, member) ((uint32_t)(offsetof(type, member) / sizeof(uint32_t)))

typedef struct dwk_request dwk_request;

typedef struct dwk_draft {
    const dwk_effect *effect;
    const dwk_effect *blend;    /* NULL for normal */
    dwk_node node;              /* its flags, target, opacity and selection */
    uint32_t *words;            /* its parameters */
    struct dwk_draft **handles; /* for each word, the draft that it names, or NULL */
    uint32_t word_count;
    struct dwk_draft **children;
    size_t child_count;
    bool is_translucent; /* one of its colours may be */
    bool is_even;        /* as its parameters are, it treats all LEDs alike */
    bool moves;          /* a value that changes by itself, though its kind need not */
    bool only_cuts;      /* a switch none of whose transitions takes time */
    const char *label;   /* if the designer wrote it as a layer or a state */
    dwk_place place;     /* and where */
    bool is_state;
    bool is_listed;           /* among the project's layers; a one-shot's further copies are not */
    uint32_t index;           /* in the image */
    const uint32_t *reach;    /* its scope's selection */
    dwk_request *request;     /* if it has `hardware: true` */
    struct dwk_draft *parent; /* set only while hardware layers are planned */
} dwk_draft;

/* What all the shows of one image share. */
struct dwk_compiler {
    dwk_load *load;
    dwk_writer *writer;
    const dwk_board *board;
    bool is_stand_in; /* for a board that failed to load */
    dwk_show_header frame;
    const dwk_spot *spots;
    dwk_project_input *inputs;
    struct dwk_input_notes *input_notes;
    size_t input_count;
    const char **events;
    size_t event_count;
    const dwk_effect **effects; /* all that are used */
    size_t effect_count;
    uint64_t work;
    uint32_t place_reads; /* how often a layer has asked where the LEDs lie */
    bool reads_keys;      /* an expression of the show being compiled asks where a key lies */
    dwk_color own_color;  /* its most colourful so far; transparent if it has none */
    uint32_t include_count;
    const dwk_place *forced;
    size_t forced_count;
    size_t included_bytes;
    dwk_request **requests; /* of the show being compiled */
    size_t request_count;
    dwk_chip_use *chip_uses; /* one a chip */
};

typedef struct dwk_input_notes {
    double low, high; /* as declared */
    bool has_range;
    const char *glyphs; /* the characters that a text input may show, or NULL for the usual */
    bool is_implied;    /* one of the sound's, which no show has declared */
    bool has_fractions; /* it is compared with a number that is not whole */
} dwk_input_notes;

/* One show file, and those that include it. */
typedef struct dwk_show_file {
    const struct dwk_show_file *includer;
    const char *identity; /* its real path */
    dwk_gamma gamma;
    bool lists_events;
} dwk_show_file;

/* The range, as written, of a parameter that takes less than its kind does. */
typedef struct dwk_bounds {
    uint32_t kind;
    double min, max;
} dwk_bounds;

/* What a layer inherits from those around it. */
typedef struct dwk_scope {
    dwk_compiler *compiler;
    dwk_load *load;
    const dwk_show_file *source;
    const dwk_spot *spots;       /* at the start of the show */
    dwk_draft *moving_transform; /* the nearest transform that changes as the show runs */
    const uint32_t *selection;   /* a bit an LED, or NULL for all */
    const uint32_t *ranks;       /* each LED's place in the nearest `leds`, or NULL */
    const dwk_bounds *bounds;    /* of the number being read, or NULL */
    uint32_t depth;
    bool is_exempt;
} dwk_scope;

/* draft.c */

dwk_draft *dwk_draft_new(const dwk_scope *scope, const dwk_effect *effect, const void *params);
dwk_draft *dwk_draft_add(const dwk_scope *scope, dwk_draft *parent, dwk_draft *child); /* returns `parent` */
void dwk_draft_drive(const dwk_scope *scope, dwk_draft *parent, uint32_t target, dwk_draft *value);

/* Sets a word to the handle of what a new value of the draft provides. */
void dwk_draft_provide(const dwk_scope *scope, dwk_draft *draft, uint32_t word, dwk_draft *provider);

/* Whether a word has this value throughout the show. */
bool dwk_is_constant(const dwk_draft *draft, uint32_t word, uint32_t value);

uint32_t dwk_add_table(const dwk_scope *scope, const void *data, size_t size);

/* Counts work, in steps of some tens of nanoseconds. False, after one error, once there has been too much. */
bool dwk_spend(const dwk_scope *scope, dwk_place place, uint64_t steps);

/* emit.c */

bool dwk_emit_show(const dwk_scope *scope, dwk_draft *root, dwk_place place, dwk_compiled_show *show);

/* hardware.c */

/* Notes a layer with `hardware: true`. `content` is `draft`, or what that dims by its `brightness`. */
void dwk_request_hardware(const dwk_scope *scope, const dwk_yaml *map, dwk_draft *draft, dwk_draft *content);

/* Decides on all those of a show that has no errors. Returns whether a chip took any. */
bool dwk_hand_over_layers(dwk_compiler *compiler, dwk_draft *root, dwk_compiled_show *show);

/* show.c */

/* The layers of the show that `name` names, as a group. `with` may be NULL. */
dwk_draft *dwk_compile_include(const dwk_scope *scope, const dwk_yaml *name, const dwk_yaml *with);

/* substitute.c */

/* The file with each `$name` replaced by its parameter. */
const dwk_yaml *dwk_substitute(const dwk_scope *scope, const dwk_yaml *file, const dwk_yaml *with);

/* layer.c */

/* Adds a list of layers to `group`. If `is_over_black`, they have opaque black below them. */
dwk_draft *dwk_compile_layers(const dwk_scope *scope, const dwk_yaml *list, bool is_over_black,
                              dwk_draft *group);

/* One layer with nothing below it. If `is_item`, its `duration` is its sequence's business. */
dwk_draft *dwk_compile_layer(const dwk_scope *scope, const dwk_yaml *map, bool is_item);

/* Adds a filter that dims the group by a `brightness` key. */
void dwk_dim(const dwk_scope *scope, dwk_draft *group, const dwk_yaml *brightness);

/* params.c */

const dwk_effect_info *dwk_find_effect(dwk_load *load, const dwk_yaml *name);

/* Reads each parameter of a table from `map`, or takes its default. `backdrop` is for filters. */
dwk_draft *dwk_compile_params(const dwk_scope *scope, const dwk_effect_info *info, const dwk_yaml *map,
                              dwk_draft *backdrop);
void dwk_compile_param(const dwk_scope *scope, const dwk_param *param, const dwk_yaml *node, dwk_place place,
                       dwk_draft *draft, uint32_t word);

/* advice.c */

/* Warns of parameters that are allowed, but will not do what the designer hopes. */
void dwk_advise(const dwk_scope *scope, const dwk_effect_info *info, const dwk_yaml *map,
                const dwk_draft *draft);

/* Whether a parameter makes the picture jump when it changes, and so should be constant. */
bool dwk_jumps(const dwk_effect *effect, const char *param);

/* number.c */

/* A constant of this kind, as its parameter holds it. */
int32_t dwk_read_constant(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind);
uint32_t dwk_read_ms(const dwk_scope *scope, const dwk_yaml *node, double least_ms, uint32_t fallback);

/* A constant, keys or a binding. Gives its first value, and the value node if it can change. */
dwk_draft *dwk_read_number_value(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind, int32_t *first);

/* The same, set as a draft's word or opacity. */
void dwk_compile_number(const dwk_scope *scope, const dwk_yaml *node, uint32_t kind, dwk_draft *draft,
                        uint32_t target);

/* Whether this layer or state is to play whatever its condition, as it does when it is shown alone. */
bool dwk_is_forced(const dwk_scope *scope, const dwk_yaml *node);

/* Whether a map is keyframes, and not a binding. */
bool dwk_is_keyed(const dwk_yaml *node);

/* A binding that takes the input's range to a unit. Gives the `to` that the node has, if any. */
dwk_draft *dwk_read_unit_binding(const dwk_scope *scope, const dwk_yaml *node, const dwk_yaml **to);

/* A binding that takes it to the nearest of `count` things, whatever its `to`. */
dwk_draft *dwk_read_index_binding(const dwk_scope *scope, const dwk_yaml *node, size_t count);

/* keyframes.c */

/* Turns the value of key `index` of `count` into a number. */
typedef int32_t dwk_key_reader(const dwk_scope *scope, const dwk_yaml *value, size_t index, size_t count,
                               void *context);
dwk_draft *dwk_read_keyframes(const dwk_scope *scope, const dwk_yaml *node, bool may_overshoot,
                              dwk_key_reader *read, void *context, int32_t *first);

/* The table of a function from 0 to 1, whose values lie between -0.5 and 1.5. */
uint32_t dwk_add_curve(const dwk_scope *scope, double (*function)(const void *context, double x),
                       const void *context);

/* palette.c */

void dwk_compile_color(const dwk_scope *scope, const dwk_yaml *node, dwk_draft *draft, uint32_t word);
void dwk_compile_palette(const dwk_scope *scope, const dwk_yaml *node, dwk_draft *draft, uint32_t word);

/* input.c */

/* Whether the word can name an input, an event or a choice. */
bool dwk_is_name(const char *word);

/* An input as it is declared, without its name. */
dwk_project_input dwk_read_input(const dwk_scope *scope, const dwk_yaml *node, dwk_input_notes *notes);

/* The table of the inputs' forms; 0 if all are plain numbers. */
uint32_t dwk_add_input_forms(const dwk_compiler *compiler);

/* A text's characters, as the engine holds them. */
const uint16_t *dwk_characters_of(dwk_load *load, const char *text, size_t *count);

/* signals.c */

void dwk_declare_signals(const dwk_scope *scope, const dwk_yaml *inputs, const dwk_show_values *values,
                         const dwk_yaml *events);
int32_t dwk_find_input(const dwk_scope *scope, const char *name);
int32_t dwk_need_input(const dwk_scope *scope, const char *name, dwk_place place); /* -1 after an error */

/* The same, for one that has to be a number. */
int32_t dwk_need_number(const dwk_scope *scope, const char *name, dwk_place place);

/* Whether it is an input or a choice. */
bool dwk_is_known_name(const dwk_scope *scope, const char *name);

/* The number of a choice; -1 unless all the inputs that have it agree. */
int32_t dwk_find_any_choice(const dwk_scope *scope, const char *name);

/* The input of this type that a node names, by itself or as its `input`; or -1. */
int32_t dwk_named_input(const dwk_scope *scope, const dwk_yaml *node, dwk_input_type type);

/* Notes that an input is used as a number, over at least this range. */
void dwk_note_range(const dwk_scope *scope, int32_t input, double low, double high);
void dwk_note_comparison(const dwk_scope *scope, int32_t input, double value, bool asks_equal);

/* `key`, an input or an event. */
uint32_t dwk_read_signal(const dwk_scope *scope, const char *name, dwk_place place);

/* term.c */

uint32_t dwk_compile_formula(const dwk_scope *scope, const dwk_yaml *node);

/* condition.c */

/* The value for `when`, cut short by `timeout`, or holding for that long after `on`. NULL if it always
 * holds. `layer` is NULL for a state. */
dwk_draft *dwk_compile_gate(const dwk_scope *scope, const dwk_yaml *when, const dwk_yaml *timeout,
                            const dwk_yaml *on, const dwk_draft *layer);

/* selection.c, space.c */

void dwk_measure_board(dwk_compiler *compiler);

bool dwk_is_selected(const dwk_scope *scope, uint32_t led);

/* Narrows the scope to `leds` less `except`, and returns the layer's own selection table or 0. */
uint32_t dwk_select(dwk_scope *scope, const dwk_yaml *leds, const dwk_yaml *except);

/* Moves the scope's spots. Returns the wrapper that keeps moving them, or NULL if they stay put. */
dwk_draft *dwk_transform(dwk_scope *scope, const dwk_layer_keys *keys, dwk_place place);

void dwk_compile_spots(const dwk_scope *scope, dwk_draft *draft, uint32_t word);

/* Returns the field's grain. */
uint32_t dwk_compile_field(const dwk_scope *scope, const dwk_yaml *map, const char *shape, dwk_draft *draft,
                           uint32_t word);
uint32_t dwk_compile_cells(const dwk_scope *scope);

/* states.c */

dwk_draft *dwk_compile_switch(const dwk_scope *scope, const dwk_yaml *states, const dwk_yaml *transition);
dwk_draft *dwk_compile_sequence(const dwk_scope *scope, const dwk_yaml *map, const dwk_record *record);

/* picture.c, lettering.c, scroll.c, live_text.c: each returns a table. */

uint32_t dwk_compile_picture(const dwk_scope *scope, const dwk_yaml *file, const dwk_yaml *map);
uint32_t dwk_compile_lettering(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map);
uint32_t dwk_compile_scroll_bitmap(const dwk_scope *scope, const dwk_yaml *map, const dwk_draft *scroll);

uint32_t dwk_compile_segments(const dwk_scope *scope, const dwk_yaml *map);

/* Makes a `text` one that is drawn as the show runs, and returns the table of its font. */
uint32_t dwk_compile_live_text(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map,
                               dwk_draft *draft);

/* False after an error. `text` is what it will be used for. */
bool dwk_choose_font(const dwk_scope *scope, const dwk_yaml *node, const char *text, dwk_pixel_font *font);

/* The same lettering, kept out of the image. NULL after an error. */
const struct dwk_strip *dwk_draw_lettering(const dwk_scope *scope, const dwk_yaml *text, const dwk_yaml *map,
                                           size_t *size);

#endif
