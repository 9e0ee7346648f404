/* Checks a show's section and lays out its memory. One walk does both, so that they cannot disagree. */
#include "engine/changes.h"
#include "engine/plan.h"

_Static_assert(sizeof(dwk_scene) <= DWK_SCENE_BYTES + DWK_SCENE_POINTERS * sizeof(void *), "stated memory");
_Static_assert(sizeof(dwk_layer) <= DWK_LAYER_BYTES + DWK_LAYER_POINTERS * sizeof(void *), "stated memory");
_Static_assert(sizeof(dwk_scene) % 8 == 0 && sizeof(dwk_layer) % 8 == 0, "what follows stays aligned");

/* Room for the scene's dwk_changes on any CPU. A bit for each LED follows, and then a span. */
#define CHANGES_BYTES 24U
_Static_assert(sizeof(dwk_changes) <= CHANGES_BYTES, "stated memory");

/* The next part of the memory, zeroed unless it is to be kept. */
static void *take(dwk_plan *plan, uint32_t bytes, bool keep)
{
    const uint32_t start = plan->used;
    plan->used += (bytes + 7) & ~7U;
    if (!dwk_plan_require(plan, plan->used <= DWK_MAX_MEMORY) || plan->scene == NULL) {
        return NULL;
    }
    void *part = (uint8_t *)(plan->scene + 1) + start;
    dwk_zero(part, keep ? 0 : bytes);
    return part;
}

/* A node on its way to being a layer. */
typedef struct site {
    const dwk_node *node;
    const dwk_effect *effect;
    dwk_layer *layer; /* NULL while only measuring */
    uint32_t depth;
    uint32_t scratch; /* the spans that it takes to paint its layers */
    uint32_t state_bytes;
    bool has_layers, has_set_params;
    bool mixes;     /* one of its layers does more than lie over what is below */
    bool is_dimmed; /* by an opacity, or by a wrapper that may weigh its layers; or something around it is */
} site;

static bool blends_normally(const dwk_layer *layer)
{
    return layer->kernel == layer->scene->layers->kernel; /* as the root does */
}

static uint8_t first_flags(const dwk_layer *layer)
{
    const uint32_t traits = layer->effect->traits, node_flags = layer->node->flags;
    uint32_t flags = (traits & DWK_EFFECT_REMEMBERS) != 0 ? DWK_LAYER_REMEMBERS : 0;
    if (layer->role == DWK_ROLE_SOURCE) {
        flags |= (node_flags & DWK_NODE_COVERS) != 0 ? DWK_LAYER_DIRECT : 0;
        if (blends_normally(layer) && layer->node->selection == 0) {
            flags |= (traits & DWK_EFFECT_OVERLAYS) != 0 ? DWK_LAYER_DIRECT
                     : (node_flags & DWK_NODE_EVEN) == 0 ? DWK_LAYER_PLAIN
                                                         : 0;
        }
    }
    return (uint8_t)flags;
}

/* Checks a node by itself, and makes its layer. */
DWK_NOINLINE static bool begin_layer(dwk_plan *plan, site *at)
{
    const dwk_node *node = at->node;
    const dwk_effect *effect = at->effect = dwk_plan_effect(plan, node->effect);
    const dwk_operator *op = dwk_operator_of(effect),
                       *blend = dwk_operator_of(dwk_plan_effect(plan, node->blend));
    if (!dwk_plan_require(plan, at->depth < DWK_MAX_DEPTH && op->role != DWK_ROLE_BLEND &&
                                    blend->role == DWK_ROLE_BLEND) ||
        effect == NULL) {
        return false;
    }
    at->state_bytes = effect->state_bytes + effect->led_bytes * plan->header->led_count;
    /* The root paints on the canvas. */
    at->scratch += op->scratch + (uint32_t)(op->role == DWK_ROLE_SOURCE && at->depth != 0);
    at->is_dimmed |=
        node->opacity != DWK_FULL || (op->role == DWK_ROLE_WRAPPER && (op->scratch | op->child_bytes) != 0);
    plan->has_turns |= op->takes_turns;
    plan->layer_count++;
    if (plan->scene == NULL) {
        dwk_plan_check_params(plan, node, effect);
        return plan->status == DWK_OK;
    }
    dwk_layer *layer = at->layer = &plan->scene->layers[plan->layer_count - 1];
    layer->params = (const uint8_t *)plan->image + node->params;
    layer->scene = plan->scene;
    layer->effect = effect;
    layer->node = node;
    layer->kernel = blend->kernels[plan->simd];
    layer->layers = 1;
    layer->opacity = node->opacity;
    layer->role = op->role & 3U;
    layer->flags = first_flags(layer);
    return true;
}

/* Ties a finished child to its parent. */
DWK_NOINLINE static void adopt(dwk_plan *plan, site *parent, const site *child)
{
    const bool is_value = dwk_operator_of(child->effect)->role == DWK_ROLE_VALUE;
    const uint32_t kind = is_value ? dwk_target_kind(parent->effect, child->node->target) : DWK_PARAM_END;
    dwk_plan_require(
        plan, !is_value || (!parent->has_layers && kind != DWK_PARAM_END &&
                            (kind != DWK_PARAM_PALETTE || dwk_operator_of(child->effect)->picks_palette)));
    parent->has_layers |= !is_value;
    parent->has_set_params |= is_value && child->node->target < DWK_TARGET_NONE;
    parent->is_dimmed |= is_value && child->node->target == DWK_TARGET_OPACITY;
    parent->state_bytes += dwk_operator_of(parent->effect)->child_bytes;
    if (child->layer == NULL) {
        return;
    }
    parent->layer->flags |= child->layer->flags & DWK_LAYER_REMEMBERS;
    if (is_value) {
        parent->layer->layers = (uint16_t)(parent->layer->layers + child->layer->size);
        child->layer->parent = parent->layer;
        child->layer->kind = kind & 31U;
    } else if (child->layer->role == DWK_ROLE_WRAPPER) {
        parent->mixes |= child->mixes || !child->layer->is_open;
    } else {
        parent->mixes |= !blends_normally(child->layer);
    }
}

/* Once its children are placed: gives it its memory. */
DWK_NOINLINE static void end_layer(dwk_plan *plan, const site *at)
{
    /* An effect that always hides what is below paints straight over it, and a value paints nothing. */
    const bool is_in_place =
        (at->node->flags & DWK_NODE_COVERS) != 0 && !at->is_dimmed && at->depth != 0 &&
        (at->effect->traits & (DWK_EFFECT_FILLS | DWK_EFFECT_FILTER)) == DWK_EFFECT_FILLS;
    if (dwk_operator_of(at->effect)->role != DWK_ROLE_VALUE) {
        plan->most_scratch = dwk_max(plan->most_scratch, at->scratch - is_in_place);
    }
    uint32_t words = 0;
    const uint32_t *params = at->has_set_params ? dwk_table(plan->image, at->node->params, 4, &words) : NULL;
    const uint32_t before = plan->used;
    void *state = take(plan, at->state_bytes, false);
    uint32_t *copy = take(plan, 4 * words, true);
    if (plan->costs != NULL) {
        plan->costs[at->node - plan->nodes] = plan->used - before;
    }
    dwk_layer *layer = at->layer;
    if (layer != NULL) {
        for (uint32_t word = 0; word < words; word++) {
            copy[word] = params[word];
        }
        layer->params = words != 0 ? copy : layer->params;
        layer->state = state;
        layer->is_open =
            at->effect->paint == dwk_paint_through ||
            (at->effect->paint == dwk_paint_group && (layer->flags & DWK_LAYER_PLAIN) != 0 && !at->mixes);
        layer->size = (uint16_t)(plan->scene->layers + plan->layer_count - layer);
    }
}

static void enter(site *child, const site *parent, const dwk_node *node)
{
    child->node = node;
    child->effect = NULL;
    child->layer = NULL;
    child->depth = parent->depth + 1;
    child->scratch = parent->scratch;
    child->state_bytes = 0;
    child->has_layers = child->has_set_params = child->mixes = false;
    child->is_dimmed = parent->is_dimmed;
}

static void place(dwk_plan *plan, site *at);

/* Places a node's children from `node` on; or, if they take turns, its values alone. Gives the next. */
static const dwk_node *place_children(dwk_plan *plan, site *at, const dwk_node *node, const dwk_node *end)
{
    for (; node != end && dwk_plan_require(plan, node->size - 1U < (uint32_t)(end - node));
         node += node->size) {
        if (dwk_operator_of(at->effect)->takes_turns &&
            dwk_plan_operator(plan, node)->role != DWK_ROLE_VALUE) {
            break;
        }
        site child;
        enter(&child, at, node);
        place(plan, &child);
        adopt(plan, at, &child);
    }
    return node;
}

/* Keeps room for the largest of the layers from `node` on. */
DWK_NOINLINE static void place_turns(dwk_plan *plan, const site *at, const dwk_node *node,
                                     const dwk_node *end)
{
    dwk_scene *scene = plan->scene;
    const uint32_t first_layer = plan->layer_count, first_byte = plan->used;
    uint32_t layer_count = first_layer, used = first_byte;
    plan->scene = NULL;
    dwk_plan_require(plan, node != end);
    for (; node != end && dwk_plan_require(plan, node->size - 1U < (uint32_t)(end - node));
         node += node->size) {
        site child;
        enter(&child, at, node);
        plan->layer_count = first_layer;
        plan->used = first_byte;
        place(plan, &child);
        dwk_plan_require(plan, dwk_operator_of(child.effect)->role != DWK_ROLE_VALUE);
        layer_count = dwk_max(layer_count, plan->layer_count);
        used = dwk_max(used, plan->used);
    }
    plan->scene = scene;
    plan->layer_count = layer_count + 1;
    plan->used = used;
}

/* Makes what is left of a node's stretch of layers one that shows nothing. */
static void fill_rest(dwk_layer *layer, dwk_layer *rest)
{
    static const dwk_node nothing = {0};
    *rest = (dwk_layer){.scene = layer->scene, .effect = layer->effect, .node = &nothing};
    rest->size = rest->layers = (uint16_t)(layer + layer->size - rest);
}

/* Checks a node and its descendants, and makes their layers. The rest is kept apart from this, so that
 * each level of a show takes little stack. */
static void place(dwk_plan *plan, site *at)
{
    if (!begin_layer(plan, at)) {
        return;
    }
    const dwk_node *end = at->node + at->node->size, *next = place_children(plan, at, at->node + 1, end);
    const uint32_t memory_at = plan->used;
    const bool takes_turns = dwk_operator_of(at->effect)->takes_turns;
    if (takes_turns) {
        place_turns(plan, at, next, end);
    }
    end_layer(plan, at);
    if (takes_turns && at->layer != NULL) {
        ((dwk_turns *)at->layer->state)->memory_at = memory_at;
        fill_rest(at->layer, at->layer + at->layer->layers);
    }
}

static void begin_plan(dwk_plan *plan, const dwk_image *image, const dwk_show_header *header)
{
    while (plan->effects[plan->effect_count] != NULL) {
        plan->effect_count++;
    }
    plan->image = image;
    plan->header = header;
    plan->nodes = dwk_table(image, header->nodes, sizeof *plan->nodes, &plan->node_count);
    plan->names = dwk_table(image, header->names, sizeof *plan->names, &plan->name_count);
    plan->simd = plan->scene != NULL ? dwk_best_simd() : DWK_SIMD_NONE;
}

/* A show whose layers take turns keeps a list of its effects, after its layers. */
static const dwk_effect **kept_effects(const dwk_scene *scene)
{
    return (const dwk_effect **)(scene->layers + scene->layers->size);
}

void dwk_take_turn(dwk_layer *layer, uint32_t turn)
{
    dwk_scene *scene = layer->scene;
    dwk_plan plan = {.scene = scene,
                     .effects = kept_effects(scene),
                     .layer_count = (uint32_t)(layer - scene->layers) + layer->layers,
                     .used = ((const dwk_turns *)layer->state)->memory_at};
    begin_plan(&plan, scene->image, scene->header);
    site child = {.node = layer->node + 1};
    for (const dwk_layer *value = layer + 1; value != layer + layer->layers; value += value->size) {
        child.node += child.node->size;
    }
    for (; turn != 0 && child.node + child.node->size != layer->node + layer->node->size; turn--) {
        child.node += child.node->size;
    }
    place(&plan, &child);
    fill_rest(layer, scene->layers + plan.layer_count);
}

static bool is_valid_header(const dwk_plan *plan, uint32_t input_count)
{
    const dwk_show_header *header = plan->header;
    return header->led_count - 1 < DWK_MAX_LEDS && plan->node_count - 1 < DWK_MAX_NODES &&
           input_count + header->event_count <= DWK_MAX_SIGNALS && header->width - 1U < 8192 &&
           header->height - 1U < 8192 && header->pitch - 1U < 8192 && header->fps <= 1000 &&
           plan->nodes->size == plan->node_count && plan->name_count <= UINT8_MAX + 1;
}

static uint32_t text_bytes(dwk_plan *plan, uint32_t input_count)
{
    uint32_t count, words = 0;
    const dwk_input_form *forms =
        dwk_table(plan->image, dwk_forms_table(plan->header), sizeof *forms, &count);
    dwk_plan_require(plan, dwk_forms_table(plan->header) == 0 || (forms != NULL && count == input_count));
    for (uint32_t i = 0; i < count && forms != NULL && plan->status == DWK_OK; i++) {
        words += dwk_text_words(&forms[i]);
    }
    return 2 * words;
}

/* `graph_bytes` is the room for the layers, and for any list of effects. */
static void lay_out(dwk_plan *plan, const dwk_show *show, uint32_t graph_bytes, bool keep_inputs)
{
    const dwk_show_header *header = dwk_show_header_of(show);
    if (header == NULL) {
        plan->status = dwk_image_find(show->image, DWK_TAG_SHOW, show->index) == NULL ? DWK_ERROR_ARGUMENT
                                                                                      : DWK_ERROR_IMAGE;
        return;
    }
    begin_plan(plan, show->image, header);
    uint32_t input_count;
    const int32_t *inputs = dwk_table(plan->image, header->inputs, sizeof *inputs, &input_count);
    if (!dwk_plan_require(plan, is_valid_header(plan, input_count))) {
        return;
    }
    dwk_scene *scene = plan->scene;
    const uint32_t count = header->led_count, signal_count = 1 + input_count + header->event_count;
    const uint32_t canvas_bytes = count * (uint32_t)sizeof(dwk_color);
    dwk_color *colors = take(plan, canvas_bytes, true);
    dwk_signal *signals =
        take(plan, signal_count * (uint32_t)sizeof *signals + text_bytes(plan, input_count), keep_inputs);
    dwk_layer *layers = take(plan, graph_bytes, true);
    if (scene != NULL) {
        scene->layers = layers;
    }
    site root = {.node = plan->nodes};
    place(plan, &root);
    dwk_plan_require(plan, dwk_operator_of(root.effect)->role == DWK_ROLE_SOURCE &&
                               plan->layer_count <= DWK_MAX_NODES);
    dwk_press *presses = take(plan, header->press_capacity * (uint32_t)sizeof *presses, true);
    const uint32_t span_bytes = dwk_min(count, DWK_SPAN) * (uint32_t)sizeof(dwk_color);
    dwk_color *scratch = take(plan, plan->most_scratch * span_bytes, true);
    dwk_color *pixels = header->has_pixels ? take(plan, canvas_bytes, false) : NULL;
    const dwk_changes *changes = NULL;
    if (header->fps != 0) {
        changes = take(plan, CHANGES_BYTES + 4 * dwk_change_words(count), false);
        take(plan, span_bytes, true);
    }
    if (scene == NULL) {
        return;
    }
    scene->image = plan->image;
    scene->header = header;
    /* One by one, since an interrupt may read the count meanwhile. */
    scene->canvas.colors = colors;
    scene->canvas.count = count;
    scene->canvas.exempt = NULL;
    scene->canvas.handovers = NULL;
    scene->canvas.changes = changes;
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

const dwk_show_header *dwk_show_header_of(const dwk_show *show)
{
    const dwk_image_section *section = dwk_image_find(show->image, DWK_TAG_SHOW, show->index);
    const dwk_show_header *header =
        section != NULL ? dwk_image_at(show->image, section->offset, offsetof(dwk_show_header, forms)) : NULL;
    return header != NULL && header->fps != 0 ? dwk_image_at(show->image, section->offset, sizeof *header)
                                              : header;
}

dwk_status dwk_scene_measure(const dwk_show *show, const dwk_image *known, dwk_needs *needs, uint32_t *costs)
{
    if (show == NULL || show->effects == NULL) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_plan plan = {.effects = show->effects};
    plan.costs = costs;
    plan.status = (show->image == known ? dwk_image_check_bounds : dwk_image_check)(show->image, show->size);
    if (plan.status == DWK_OK) {
        lay_out(&plan, show, 0, false);
    }
    /* An even number of pointers keeps what follows aligned. */
    *needs = (dwk_needs){plan.layer_count, plan.has_turns ? (plan.name_count + 2) & ~1U : 0, plan.used};
    dwk_plan_require(&plan, dwk_bytes_for(needs) <= DWK_MAX_MEMORY);
    return plan.status;
}

void dwk_scene_start(dwk_scene *scene, const dwk_show *show, const dwk_needs *needs, uint32_t now_ms,
                     bool keep_inputs)
{
    dwk_plan plan = {.scene = scene, .effects = show->effects};
    lay_out(&plan, show, dwk_bytes_for(needs) - needs->bytes - (uint32_t)sizeof *scene, keep_inputs);
    const dwk_effect **kept = kept_effects(scene);
    for (uint32_t i = 0; i < plan.name_count && plan.has_turns; i++) {
        *kept = dwk_plan_effect(&plan, i);
        kept += *kept != NULL;
        *kept = NULL;
        plan.status = DWK_OK; /* a name that no node uses may be missing */
    }
    scene->now_ms = now_ms;
    scene->time_ms = 0;
    scene->behind_ms = scene->wake_ms = scene->still_ms = 0;
    scene->is_started = false;
    scene->press_count = 0;
    scene->finish = NULL;
}
