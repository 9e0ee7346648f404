/* Still pictures, which a chip dims, or fades between. */
#include "assets/show/hardware.h"

#include <math.h>
#include <string.h>

/* A chip has one rate, so a layer's fades may differ by only so much. */
#define MOST_SPREAD 1.5

typedef struct survey {
    const dwk_request *request;
    bool may_fade;
    uint32_t shortest_ms, longest_ms;
    uint32_t peak;
    bool is_even;
    uint32_t pure_colors; /* as in dwk_request */
    bool may_mix;         /* a part of it lets another show through */
} survey;

static const void *table_of(const dwk_scope *scope, uint32_t table, size_t item_size, size_t *count)
{
    const void *data = dwk_writer_read(scope->compiler->writer, table, count);
    *count /= item_size;
    return data;
}

static void note_fade(survey *found, uint32_t duration_ms)
{
    if (duration_ms != 0) {
        found->shortest_ms = dwk_min(found->shortest_ms, duration_ms);
        found->longest_ms = dwk_max(found->longest_ms, duration_ms);
    }
}

/* Whether a value sets how much light there is, and not where it is. */
static bool sets_light(const dwk_draft *layer, uint32_t target)
{
    uint32_t word = 0;
    const uint8_t *kind = layer->effect->kinds;
    while (*kind != DWK_PARAM_END && word < target) {
        word += dwk_param_words(*kind++);
    }
    return target == DWK_TARGET_OPACITY || *kind == DWK_PARAM_COLOR || *kind == DWK_PARAM_LEVEL;
}

static bool is_value_still(survey *found, const dwk_draft *value, bool may_fade)
{
    size_t count = 0;
    const dwk_key *keys = value->effect == &dwk_effect_op_keys
                              ? table_of(&found->request->scope, value->words[0], sizeof *keys, &count)
                              : NULL;
    for (size_t i = 1; i < count; i++) {
        note_fade(found, keys[i].value != keys[i - 1].value ? keys[i].at_ms - keys[i - 1].at_ms : 0);
    }
    const bool is_smooth = value->effect == &dwk_effect_op_smooth;
    note_fade(found, is_smooth ? value->words[DWK_WORD(dwk_smooth_params, duration_ms)] : 0);
    bool is_still = !value->moves && value->effect != &dwk_effect_op_cycle &&
                    value->effect != &dwk_effect_op_spin && (may_fade || (keys == NULL && !is_smooth));
    for (size_t i = 0; i < value->child_count; i++) {
        is_still = is_still && is_value_still(found, value->children[i], may_fade);
    }
    return is_still;
}

static bool moves_by_itself(const dwk_draft *draft)
{
    const dwk_effect *effect = draft->effect;
    if (strncmp(effect->name, "op_", 3) == 0) {
        return effect == &dwk_effect_op_trigger || effect == &dwk_effect_op_live_text ||
               effect == &dwk_effect_op_throttle || effect == &dwk_effect_op_capture ||
               (effect == &dwk_effect_op_clock && draft->words[DWK_WORD(dwk_clock_params, speed)] != DWK_ONE);
    }
    const bool only_prepares = effect == &dwk_effect_image || effect == &dwk_effect_gradient;
    return (effect->update != NULL && !only_prepares) || effect == &dwk_effect_pixels ||
           (effect->traits & DWK_EFFECT_KEYS) != 0;
}

static void note_source(survey *found, const dwk_draft *draft)
{
    const dwk_request *request = found->request;
    found->is_even = found->is_even && (draft->effect->traits & DWK_EFFECT_EVEN) != 0;
    for (uint32_t led = 0; led < request->scope.compiler->frame.led_count && found->is_even; led++) {
        found->is_even = !dwk_has_led(request->leds, led) || dwk_has_led(draft->reach, led);
    }
    if ((draft->effect->traits & DWK_EFFECT_FILTER) != 0) {
        found->pure_colors |= draft->effect != &dwk_effect_brightness;
        return;
    }
    dwk_color color = {DWK_FULL, 1, 0, DWK_FULL}; /* any colour: bright, and not pure */
    if (draft->effect == &dwk_effect_solid && dwk_value_of(draft, 0) == NULL) {
        memcpy(&color, draft->words, sizeof color);
    }
    found->pure_colors |= 1U << dwk_pure_color(color);
    found->may_mix = found->may_mix || color.a != DWK_FULL;
    found->peak = dwk_max(dwk_max(found->peak, color.r), dwk_max(color.g, color.b));
}

static const char *examine(survey *found, const dwk_draft *draft)
{
    const dwk_request *request = found->request;
    const bool is_top = draft == request->draft;
    if (!is_top && draft->request != NULL) {
        return "a layer within it asks for hardware too";
    }
    if (!is_top && (draft->node.flags & DWK_NODE_EXEMPT) != 0) {
        return "only a part of it is exempt";
    }
    found->may_mix =
        found->may_mix ||
        (!is_top && (draft->node.opacity != DWK_FULL || dwk_value_of(draft, DWK_TARGET_OPACITY) != NULL));
    if (moves_by_itself(draft)) {
        return "its picture moves";
    }
    size_t count = 0;
    const dwk_mixer_part *parts =
        dwk_is_mixer(draft) ? table_of(&request->scope, draft->words[0], sizeof *parts, &count) : NULL;
    for (size_t i = 0; i < count && found->may_fade; i++) {
        note_fade(found, parts[i].fade_ms);
        if (parts[i].field != 0) {
            return "its transition has a shape";
        }
    }
    if (strncmp(draft->effect->name, "op_", 3) != 0) {
        note_source(found, draft);
    }
    const char *problem = NULL;
    for (size_t i = 0; i < draft->child_count && problem == NULL; i++) {
        const dwk_draft *child = draft->children[i];
        const bool is_own_opacity = is_top && child->node.target == DWK_TARGET_OPACITY;
        if (!dwk_is_value(child)) {
            problem = dwk_is_copy(draft, i) ? NULL : examine(found, child);
        } else if (!is_value_still(found, child,
                                   is_own_opacity ||
                                       (found->may_fade && sets_light(draft, child->node.target)))) {
            problem = "its picture moves";
        }
    }
    return problem;
}

const char *dwk_describe_dim(dwk_request *request)
{
    survey found = {.request = request};
    request->motion.kind = DWK_MOTION_DIM;
    return examine(&found, request->content);
}

const char *dwk_describe_fade(dwk_request *request)
{
    survey found = {.request = request, .may_fade = true, .shortest_ms = UINT32_MAX, .is_even = true};
    const char *problem = examine(&found, request->draft);
    if (problem != NULL) {
        return problem;
    }
    if (found.longest_ms == 0) {
        return "it has no transition, keys or 'smooth' for the chip to fade by";
    }
    if (found.longest_ms > found.shortest_ms * MOST_SPREAD) {
        return "its fades take different times, and a chip has one rate for them";
    }
    if (dwk_wiring_is_limited(request->scope.compiler->board)) {
        return "the board's 'current_limit' must act at once, which a fading chip cannot";
    }
    /* The time is that from dark to the layer's brightest. */
    const double full_ms =
        (found.shortest_ms / 2.0 + found.longest_ms / 2.0) * DWK_FULL / dwk_max(found.peak, 1);
    const uint32_t ticks = (uint32_t)fmin(full_ms * DWK_MOTION_TICKS, DWK_MAX_MS);
    request->motion = (dwk_motion){.kind = DWK_MOTION_FADE, .rise = ticks, .fall = ticks};
    request->is_even = found.is_even;
    const bool has_several = (found.pure_colors & (found.pure_colors - 1)) != 0;
    request->pure_colors = (uint8_t)(found.pure_colors | (has_several && found.may_mix));
    return NULL;
}

static void cut_keys(const dwk_scope *scope, dwk_draft *draft)
{
    size_t count;
    uint32_t *repeat = &draft->words[DWK_WORD(dwk_keys_params, repeat)];
    const dwk_key *keys = table_of(scope, draft->words[0], sizeof *keys, &count);
    const size_t path = *repeat == DWK_REPEAT_PING_PONG ? 2 * count - 1 : count;
    dwk_key *cut = dwk_alloc(scope->load, 2 * path, sizeof *cut);
    dwk_key last = (dwk_key){0, keys->value, 0};
    for (size_t i = 0; i < path; i++) {
        const dwk_key *key = &keys[i < count ? i : path - 1 - i];
        const uint32_t at_ms = i < count ? key->at_ms : 2 * keys[count - 1].at_ms - key->at_ms;

        /* A jump at 0 would be the first value, which nothing fades to. */
        const uint32_t start_ms = dwk_min(dwk_max(last.at_ms, 1), at_ms);
        cut[2 * i] = (dwk_key){start_ms, last.value, 0};
        cut[2 * i + 1] = (dwk_key){start_ms, key->value, 0};
        last = (dwk_key){at_ms, key->value, 0};
    }
    memmove(cut, cut + 1, (2 * path - 1) * sizeof *cut);
    cut[2 * path - 1] = last;
    draft->words[0] = dwk_add_table(scope, cut, 2 * path * sizeof *cut);
    *repeat = *repeat == DWK_REPEAT_PING_PONG ? DWK_REPEAT_LOOP : *repeat;
}

static void cut_transitions(const dwk_scope *scope, dwk_draft *draft)
{
    size_t count;
    const dwk_mixer_part *parts = table_of(scope, draft->words[0], sizeof *parts, &count);
    dwk_mixer_part *cut = dwk_alloc(scope->load, count + 1, sizeof *cut);
    for (size_t i = 0; i < count; i++) {
        cut[i] = parts[i];
        cut[i].fade_ms = 0;
    }
    draft->words[0] = dwk_add_table(scope, cut, count * sizeof *cut);
}

void dwk_cut_fades(const dwk_scope *scope, dwk_draft *draft)
{
    if (draft->effect == &dwk_effect_op_keys) {
        cut_keys(scope, draft);
    } else if (draft->effect == &dwk_effect_op_smooth) {
        draft->words[DWK_WORD(dwk_smooth_params, duration_ms)] = 0;
    } else if (dwk_is_mixer(draft)) {
        cut_transitions(scope, draft);
    }
    for (size_t i = 0; i < draft->child_count; i++) {
        if (!dwk_is_copy(draft, i)) {
            dwk_cut_fades(scope, draft->children[i]);
        }
    }
}
