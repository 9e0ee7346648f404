/* Checks a show's section and lays out its memory. One walk does both, so that they cannot disagree. */
#include "engine/blend/blend.h"
#include "engine/graph.h"

_Static_assert(sizeof(dwk_scene) <= DWK_SCENE_BYTES + DWK_SCENE_POINTERS * sizeof(void *), "stated memory");
_Static_assert(sizeof(dwk_layer) <= DWK_LAYER_BYTES + DWK_LAYER_POINTERS * sizeof(void *), "stated memory");
_Static_assert(sizeof(dwk_scene) % 8 == 0 && sizeof(dwk_layer) % 8 == 0, "what follows stays aligned");

typedef struct layout {
    dwk_scene *scene; /* NULL while only measuring */
    const dwk_image *image;
    const dwk_show_header *header;
    const dwk_effect *const *effects;
    const dwk_node *nodes;
    uint32_t node_count;
    uint32_t used; /* bytes after the scene's struct */
    uint32_t most_scratch;
    dwk_simd simd;
    dwk_status status;
} layout;

static const dwk_operator plain_source = {.role = DWK_ROLE_SOURCE};

const void *dwk_table(const dwk_image *image, uint32_t offset, uint32_t item_size, uint32_t *count)
{
    const uint32_t *size = dwk_image_at(image, offset - 4, 4);
    const void *data = size != NULL ? dwk_image_at(image, offset, *size) : NULL;
    *count = data != NULL ? *size / item_size : 0;
    return data;
}

int32_t dwk_param_limit(uint32_t kind, int32_t value)
{
    static const int32_t highest[DWK_PARAM_KINDS] = {
        [DWK_PARAM_UNIT] = DWK_FULL,    [DWK_PARAM_LEVEL] = DWK_FULL,   [DWK_PARAM_NUMBER] = -64 * DWK_ONE,
        [DWK_PARAM_COUNT] = UINT16_MAX, [DWK_PARAM_CHOICE] = UINT8_MAX, [DWK_PARAM_FLAG] = 1,
        [DWK_PARAM_X] = -INT16_MAX,     [DWK_PARAM_Y] = -INT16_MAX,     [DWK_PARAM_LENGTH] = INT16_MAX,
        [DWK_PARAM_TIME] = 60000,       [DWK_PARAM_MS] = DWK_MAX_MS,    [DWK_PARAM_ANGLE] = -256 * DWK_ONE,
        [DWK_PARAM_GRAIN] = DWK_FULL};
    /* A negative entry means "this far either side of 0"; a missing one, no limit. */
    const int32_t limit = highest[kind];
    return limit == 0 ? value : dwk_clamp(value, limit < 0 ? limit : 0, limit < 0 ? -limit : limit);
}

static bool require(layout *plan, bool condition)
{
    if (!condition && plan->status == DWK_OK) {
        plan->status = DWK_ERROR_IMAGE;
    }
    return plan->status == DWK_OK;
}

/* The next part of the memory, zeroed unless it is to be kept. */
static void *take(layout *plan, uint32_t bytes, bool keep)
{
    const uint32_t start = plan->used;
    plan->used += (bytes + 7) & ~7U;
    if (!require(plan, plan->used <= DWK_MAX_MEMORY) || plan->scene == NULL) {
        return NULL;
    }
    uint8_t *part = (uint8_t *)(plan->scene + 1) + start;
    for (uint32_t i = 0; i < bytes && !keep; i++) {
        part[i] = 0;
    }
    return part;
}

static const dwk_effect *find_effect(layout *plan, uint32_t index)
{
    const uint32_t size = sizeof((dwk_effect *)NULL)->name;
    uint32_t count;
    const char *names = dwk_table(plan->image, plan->header->names, size, &count);
    if (!require(plan, index < count)) {
        return NULL;
    }
    for (const dwk_effect *const *effect = plan->effects; *effect != NULL; effect++) {
        uint32_t same = 0;
        while (same < size && (*effect)->name[same] == names[index * size + same]) {
            same++;
        }
        if (same == size) {
            return *effect;
        }
    }
    plan->status = DWK_ERROR_MISSING;
    return NULL;
}

static const dwk_operator *operator_of(const dwk_effect *effect)
{
    return effect != NULL && effect->internal != NULL ? effect->internal : &plain_source;
}

static bool is_palette(const dwk_palette *palette, uint32_t size)
{
    if (size < sizeof *palette + 2 * sizeof(dwk_knot)) {
        return false;
    }
    const uint32_t last = (size - (uint32_t)sizeof *palette) / (uint32_t)sizeof(dwk_knot) - 2;
    for (uint32_t slot = 0; slot < DWK_PALETTE_SLOTS; slot++) {
        if (palette->first[slot] > last) {
            return false;
        }
    }
    return palette->knots[last].beyond == 0;
}

static bool is_valid_param(layout *plan, uint32_t kind, uint32_t word)
{
    const bool is_array = kind == DWK_PARAM_FIELD || kind == DWK_PARAM_SPOTS;
    const bool is_handle = is_array || kind == DWK_PARAM_PALETTE || kind == DWK_PARAM_BACKDROP;
    if (is_handle && word % 2 != 0) {
        return word / 2 < plan->node_count &&
               operator_of(find_effect(plan, plan->nodes[word / 2].effect))->provides == kind;
    }
    uint32_t size;
    const void *table = dwk_table(plan->image, word, 1, &size);
    if (is_array) {
        return size >=
               plan->header->led_count * (kind == DWK_PARAM_FIELD ? sizeof(int16_t) : sizeof(dwk_spot));
    }
    if (is_handle) {
        return kind == DWK_PARAM_PALETTE && is_palette(table, size);
    }
    if (kind >= DWK_PARAM_TABLE) {
        return word == 0 || table != NULL;
    }
    return dwk_param_limit(kind, (int32_t)word) == (int32_t)word;
}

/* The kind of the parameter that starts at word `target`, or DWK_PARAM_END if a value may not set it. */
static uint32_t target_kind(const dwk_effect *effect, uint32_t target)
{
    if (target >= DWK_TARGET_NONE) {
        return DWK_PARAM_UNIT;
    }
    uint32_t word = 0;
    for (const uint8_t *kind = effect->kinds; *kind != DWK_PARAM_END; word += dwk_param_words(*kind++)) {
        if (word == target && (*kind <= DWK_PARAM_COLOR || *kind == DWK_PARAM_WORD)) {
            return *kind;
        }
    }
    return DWK_PARAM_END;
}

static const uint32_t *check_params(layout *plan, const dwk_node *node, const dwk_effect *effect)
{
    uint32_t words;
    const uint32_t *params = dwk_table(plan->image, node->params, 4, &words);
    uint32_t word = 0;
    for (const uint8_t *kind = effect->kinds; *kind != DWK_PARAM_END; word += dwk_param_words(*kind++)) {
        if (!require(plan, word < words && is_valid_param(plan, *kind, params[word]))) {
            return NULL;
        }
    }
    uint32_t selection_words;
    dwk_table(plan->image, node->selection, 4, &selection_words);
    require(plan, word == words && (node->selection == 0 || selection_words * 32 >= plan->header->led_count));
    return params;
}

/* Checks a node by itself, and makes its layer. Gives its effect, or NULL. */
DWK_APART static const dwk_effect *begin_layer(layout *plan, uint32_t index)
{
    const dwk_node *node = &plan->nodes[index];
    const dwk_effect *effect = find_effect(plan, node->effect);
    const uint8_t role = operator_of(effect)->role;
    if (!require(plan, role != DWK_ROLE_BLEND) || effect == NULL) {
        return NULL;
    }
    const uint32_t *params = check_params(plan, node, effect);
    const dwk_operator *blend = operator_of(find_effect(plan, node->blend));
    if (require(plan, blend->role == DWK_ROLE_BLEND) && plan->scene != NULL) {
        dwk_layer *layer = &plan->scene->layers[index];
        layer->params = params;
        layer->scene = plan->scene;
        layer->effect = effect;
        layer->node = node;
        layer->kernel = blend->kernels[plan->simd];
        layer->size = node->size;
        layer->layers = 1;
        layer->opacity = node->opacity;
        layer->flags = (effect->traits & DWK_EFFECT_REMEMBERS) != 0 ? DWK_LAYER_REMEMBERS : 0;
        layer->role = role & 3U;
    }
    return effect;
}

/* Once its children are checked: ties its values to it, and gives it its memory. */
DWK_APART static void end_layer(layout *plan, uint32_t index, const dwk_effect *effect)
{
    const dwk_node *node = &plan->nodes[index];
    dwk_layer *layer = plan->scene != NULL ? &plan->scene->layers[index] : NULL;
    uint32_t state_bytes = effect->state_bytes + effect->led_bytes * plan->header->led_count;
    uint32_t values_end = 1, words = 0;
    for (uint32_t at = 1; at < node->size; at += node[at].size) {
        const uint32_t kind = target_kind(effect, node[at].target);
        const bool is_value = operator_of(find_effect(plan, node[at].effect))->role == DWK_ROLE_VALUE;
        state_bytes += operator_of(effect)->child_bytes;
        if (is_value && require(plan, at == values_end && kind != DWK_PARAM_END)) {
            values_end += node[at].size;
        }
        if (is_value && node[at].target < DWK_TARGET_NONE) {
            dwk_table(plan->image, node->params, 4, &words);
        }
        if (layer != NULL) {
            layer->layers = (uint16_t)values_end;
            layer->flags |= layer[at].flags & DWK_LAYER_REMEMBERS;
        }
        if (layer != NULL && is_value) {
            layer[at].parent = layer;
            layer[at].kind = kind & 63U;
        }
    }
    void *state = take(plan, state_bytes, false);
    uint32_t *copy = take(plan, 4 * words, false);
    if (layer != NULL) {
        for (uint32_t word = 0; word < words; word++) {
            copy[word] = ((const uint32_t *)layer->params)[word];
        }
        layer->params = words != 0 ? copy : layer->params;
        layer->state = state;
    }
}

/* Checks a node and its descendants, and makes their layers. It takes `scratch` spans to reach it.
 * The rest is kept apart from this, so that each level of a show takes little stack. */
static void place(layout *plan, uint32_t index, uint32_t depth, uint32_t scratch)
{
    const dwk_effect *effect = require(plan, depth < DWK_MAX_DEPTH) ? begin_layer(plan, index) : NULL;
    const dwk_operator *op = operator_of(effect);
    scratch += op->scratch +
               (uint32_t)(op->role == DWK_ROLE_SOURCE && depth != 0); /* the root paints on the canvas */
    plan->most_scratch = dwk_max(plan->most_scratch, scratch);
    const uint32_t end = index + plan->nodes[index].size;
    for (uint32_t child = index + 1; child < end && require(plan, plan->nodes[child].size - 1U < end - child);
         child += plan->nodes[child].size) {
        place(plan, child, depth + 1, scratch);
    }
    if (plan->status == DWK_OK && effect != NULL) {
        end_layer(plan, index, effect);
    }
}

/* `show` has passed dwk_image_check(). */
static void lay_out(layout *plan, const dwk_show *show, dwk_scene *scene, bool keep_inputs)
{
    *plan = (layout){.scene = scene, .image = show->image, .effects = show->effects};
    const dwk_image_section *section = dwk_image_find(plan->image, DWK_TAG_SHOW, show->index);
    if (section == NULL) {
        plan->status = DWK_ERROR_ARGUMENT;
        return;
    }
    const dwk_show_header *header = dwk_image_at(plan->image, section->offset, sizeof *header);
    if (!require(plan, header != NULL) || header == NULL) {
        return;
    }
    uint32_t input_count;
    const int32_t *inputs = dwk_table(plan->image, header->inputs, sizeof *inputs, &input_count);
    plan->header = header;
    plan->nodes = dwk_table(plan->image, header->nodes, sizeof(dwk_node), &plan->node_count);
    if (!require(plan, header->led_count - 1 < DWK_MAX_LEDS && plan->node_count - 1 < DWK_MAX_NODES &&
                           input_count + header->event_count <= DWK_MAX_SIGNALS &&
                           header->width - 1U < 8192 && header->height - 1U < 8192 &&
                           header->pitch - 1U < 8192)) {
        return;
    }
    const uint32_t signal_count = 1 + input_count + header->event_count;
    const uint32_t canvas_bytes = header->led_count * (uint32_t)sizeof(dwk_color);
    dwk_color *colors = take(plan, canvas_bytes, true);
    dwk_signal *signals = take(plan, signal_count * (uint32_t)sizeof *signals, keep_inputs);
    dwk_layer *layers = take(plan, plan->node_count * (uint32_t)sizeof *layers, false);
    if (scene != NULL) {
        scene->layers = layers;
        plan->simd = dwk_best_simd();
    }
    if (require(plan, plan->nodes->size == plan->node_count &&
                          operator_of(find_effect(plan, plan->nodes->effect))->role == DWK_ROLE_SOURCE)) {
        place(plan, 0, 0, 0);
    }
    dwk_press *presses = take(plan, header->press_capacity * (uint32_t)sizeof *presses, false);
    dwk_color *scratch = take(plan, plan->most_scratch * DWK_SPAN * (uint32_t)sizeof *scratch, false);
    dwk_color *pixels = header->has_pixels ? take(plan, canvas_bytes, false) : NULL;
    if (scene == NULL || plan->status != DWK_OK) {
        return;
    }
    scene->image = plan->image;
    scene->header = header;
    scene->canvas.colors = colors;
    scene->canvas.count = header->led_count;
    scene->canvas.exempt = NULL;
    scene->canvas.handovers = NULL;
    scene->signals = signals;
    scene->input_count = (uint16_t)input_count;
    scene->event_count = header->event_count;
    scene->image_crc = plan->image->crc;
    scene->presses = presses;
    scene->scratch = scratch;
    scene->pixels = pixels;
    for (uint32_t i = 0; i < signal_count && !keep_inputs; i++) {
        signals[i].pending = signals[i].value = i - 1 < input_count ? inputs[i - 1] : 0;
        signals[i].age_ms = DWK_MAX_MS;
    }
}

dwk_status dwk_scene_measure(const dwk_show *show, uint32_t *layer_count, uint32_t *bytes)
{
    const dwk_status status =
        show != NULL && show->effects != NULL ? dwk_image_check(show->image, show->size) : DWK_ERROR_ARGUMENT;
    if (status != DWK_OK) {
        return status;
    }
    layout plan;
    lay_out(&plan, show, NULL, false);
    *layer_count = plan.node_count;
    *bytes = plan.used - plan.node_count * (uint32_t)sizeof(dwk_layer);
    return plan.status;
}

dwk_status dwk_scene_size(const dwk_show *show, size_t *size)
{
    uint32_t layer_count = 0, bytes = 0;
    const dwk_status status =
        size != NULL ? dwk_scene_measure(show, &layer_count, &bytes) : DWK_ERROR_ARGUMENT;
    if (status == DWK_OK) {
        *size = sizeof(dwk_scene) + layer_count * sizeof(dwk_layer) + bytes;
    }
    return status;
}

void dwk_scene_start(dwk_scene *scene, const dwk_show *show, uint32_t now_ms, bool keep_inputs)
{
    layout plan;
    lay_out(&plan, show, scene, keep_inputs);
    scene->now_ms = now_ms;
    scene->time_ms = 0;
    scene->behind_ms = scene->wake_ms = scene->still_ms = 0;
    scene->is_started = false;
    scene->press_count = 0;
    scene->finish = NULL;
}

dwk_status dwk_scene_open(dwk_scene **scene, const dwk_show *show, void *memory, size_t size, uint32_t now_ms)
{
    size_t needed = 0;
    const dwk_status status = scene != NULL && memory != NULL && (uintptr_t)memory % 8 == 0
                                  ? dwk_scene_size(show, &needed)
                                  : DWK_ERROR_ARGUMENT;
    if (status != DWK_OK || size < needed) {
        return status != DWK_OK ? status : DWK_ERROR_MEMORY;
    }
    dwk_scene *opened = memory;
    *opened = (dwk_scene){.memory_size = size < 2 * DWK_MAX_MEMORY ? (uint32_t)size : 2 * DWK_MAX_MEMORY};
    dwk_scene_start(opened, show, now_ms, false);
    dwk_clear(dwk_colors_of(opened), opened->canvas.count);
    /* An output may remember a serial of the last scene in this memory. */
    opened->canvas.serial = opened->image_crc + (now_ms + show->index) * UINT32_C(0x9E3779B1);
    *scene = opened;
    return DWK_OK;
}
