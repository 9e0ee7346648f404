/* Which motion a layer is, and the offload node that takes its place. */
#include "assets/show/hardware.h"
#include "assets/show/sound_names.h"

#include <math.h>
#include <string.h>

#define NOT_CONSTANT "one of its settings has keys or follows an input"

uint32_t *dwk_word_of(const dwk_draft *draft, const char *name)
{
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info != NULL; info++) {
        uint32_t *word = draft->words;
        for (const dwk_param *param = (*info)->params;
             (*info)->effect == draft->effect && param->name != NULL;
             word += dwk_param_words(param++->kind)) {
            if (strcmp(param->name, name) == 0) {
                return word;
            }
        }
    }
    return NULL;
}

dwk_draft *dwk_value_of(const dwk_draft *draft, uint32_t target)
{
    for (size_t i = 0; i < draft->child_count; i++) {
        if (dwk_is_value(draft->children[i]) && draft->children[i]->node.target == target) {
            return draft->children[i];
        }
    }
    return NULL;
}

static uint32_t target_of(const dwk_draft *draft, const char *name)
{
    return (uint32_t)(dwk_word_of(draft, name) - draft->words);
}

/* The filter that the layer's `brightness` became, or NULL. */
static dwk_draft *dimmer_of(const dwk_request *request)
{
    return request->content != request->draft ? request->draft->children[1]->children[0] : NULL;
}

/* Whether nothing about the layer changes but its `when`, and the parameter `free` if that is not NULL. */
static bool is_constant(const dwk_request *request, const char *free)
{
    const dwk_draft *content = request->content, *dimmer = dimmer_of(request);
    bool is = dwk_value_of(request->draft, DWK_TARGET_OPACITY) == NULL &&
              (dimmer == NULL || dimmer->child_count == 0);
    for (size_t i = 0; i < content->child_count; i++) {
        const uint32_t target = content->children[i]->node.target;
        is = is && (target == DWK_TARGET_WHEN || (free != NULL && target == target_of(content, free)));
    }
    return is;
}

/* The layer's opacity and brightness go into its colour. */
static const char *take_color(dwk_request *request, const void *color, const char *free)
{
    const dwk_draft *dimmer = dimmer_of(request);
    memcpy(&request->color, color, sizeof request->color);
    const uint16_t coverage = request->color.a;
    dwk_fade(&request->color, dimmer != NULL ? dimmer->words[0] : DWK_FULL);
    request->color.a = coverage;
    dwk_fade(&request->color, request->draft->node.opacity);
    request->has_color = true;
    return is_constant(request, free) ? NULL : NOT_CONSTANT;
}

static const char *describe_firefly(dwk_request *request)
{
    const dwk_draft *content = request->content;
    request->motion = (dwk_motion){.kind = DWK_MOTION_FIREFLY,
                                   .rise = *dwk_word_of(content, "rise") * DWK_MOTION_TICKS,
                                   .hold = *dwk_word_of(content, "hold") * DWK_MOTION_TICKS,
                                   .fall = *dwk_word_of(content, "fall") * DWK_MOTION_TICKS,
                                   .rest = *dwk_word_of(content, "rest") * DWK_MOTION_TICKS};
    return *dwk_word_of(content, "stagger") != 0 ? "a chip cannot 'stagger' its fireflies"
                                                 : take_color(request, dwk_word_of(content, "color"), NULL);
}

static const char *take_bitmap(dwk_request *request)
{
    request->bitmap =
        dwk_make_scroll_bitmap(&request->scope, request->map, &request->motion, &request->bitmap_size);
    return request->bitmap == NULL ? "it is too long" : NULL;
}

static const char *describe_scroll(dwk_request *request)
{
    request->motion = dwk_scroll_motion(request->content);
    const char *problem = take_color(request, dwk_word_of(request->content, "color"), NULL);
    return problem != NULL ? problem : take_bitmap(request);
}

static const char *describe_text(dwk_request *request)
{
    const dwk_draft *text = request->content;
    const dwk_draft *cycle = dwk_value_of(text, target_of(text, "period"));
    request->motion = (dwk_motion){.kind = DWK_MOTION_SCROLL};
    if (!is_constant(request, "period") || cycle->effect != &dwk_effect_op_cycle ||
        (int32_t)cycle->words[0] < 0) {
        return "a chip scrolls text only leftward, with settings that stay as they are";
    }
    if (dwk_yaml_get(request->map, "size") != NULL || dwk_yaml_get(request->map, "y") != NULL ||
        request->scope.spots != request->scope.compiler->spots) {
        return "a chip scrolls text only in the middle of its LEDs, at the font's own size";
    }
    size_t size;
    const dwk_palette *palette =
        dwk_writer_read(request->scope.compiler->writer, *dwk_word_of(text, "palette"), &size);
    dwk_color first, color;
    dwk_palette_color(palette, 0, &first);
    for (uint32_t place = 0; place <= DWK_FULL; place += 257) {
        dwk_palette_color(palette, place, &color);
        if (memcmp(&color, &first, sizeof color) != 0) {
            return "a chip scrolls text in only one colour";
        }
    }
    take_color(request, &first, "period");
    const char *problem = take_bitmap(request);
    request->motion.step_ms = problem == NULL ? cycle->words[0] / request->bitmap->width : 0;
    return problem;
}

/* Whether the parameter is the sound's level just as it comes, which is all that a chip hears. */
static bool follows_sound(const dwk_request *request, const char *name)
{
    const dwk_compiler *compiler = request->scope.compiler;
    const dwk_draft *value = dwk_value_of(request->content, target_of(request->content, name));
    if (value == NULL || value->effect != &dwk_effect_op_input) {
        return false;
    }
    const dwk_input_params *p = (const dwk_input_params *)value->words;
    const double span = ldexp((double)p->gain * DWK_ONE, -(int)p->shift - 1);
    return dwk_word_is(compiler->inputs[p->signal / 2].name, DWK_SOUND_LEVEL_NAME) && p->low == 0 &&
           p->high == DWK_ONE && p->base == 0 && fabs(span - DWK_FULL) < 1;
}

static const char *describe_melody(dwk_request *request)
{
    const dwk_draft *melody = request->content;
    const uint32_t threshold = dwk_min(*dwk_word_of(melody, "threshold"), DWK_MOTION_THRESHOLDS);
    request->motion = (dwk_motion){.kind = DWK_MOTION_MELODY,
                                   .threshold = threshold,
                                   .compensation = threshold == 0 ? *dwk_word_of(melody, "compensation") : 0};
    return follows_sound(request, "level") ? take_color(request, dwk_word_of(melody, "color"), "level")
                                           : "a chip follows only its own sound input; leave out 'level'";
}

static const char *describe_bars(dwk_request *request)
{
    request->motion = (dwk_motion){.kind = DWK_MOTION_BARS};
    request->thresholds = dwk_alloc(request->scope.load, request->scope.compiler->frame.led_count, 1);
    const uint32_t *track = dwk_word_of(request->content, "track");
    return !is_constant(request, "value") ? NOT_CONSTANT
           : (track[0] | track[1]) != 0   ? "a chip's bar meter has no 'track'"
                                          : NULL;
}

const char *dwk_check_thresholds(const dwk_request *request)
{
    size_t size;
    const int16_t *field =
        dwk_writer_read(request->scope.compiler->writer, *dwk_word_of(request->content, "shape"), &size);
    int32_t below = INT32_MIN;
    for (uint32_t threshold = 1; threshold <= DWK_MOTION_THRESHOLDS; threshold++) {
        int32_t highest = below;
        for (uint32_t led = 0; led < request->scope.compiler->frame.led_count; led++) {
            if (dwk_has_led(request->leds, led) && request->thresholds[led] == threshold) {
                if (field[led] <= below) {
                    return "a chip's bar fills from its last row to row A; turn the layer's 'angle' that way";
                }
                highest = field[led] > highest ? field[led] : highest;
            }
        }
        below = highest;
    }
    return NULL;
}

const char *dwk_describe_motion(dwk_request *request)
{
    const dwk_draft *content = request->content;
    if (content->effect == &dwk_effect_firefly) {
        return describe_firefly(request);
    }
    if (content->effect == &dwk_effect_scroll) {
        return describe_scroll(request);
    }
    if (content->effect == &dwk_effect_text && dwk_value_of(content, target_of(content, "period")) != NULL) {
        return describe_text(request);
    }
    if (content->effect == &dwk_effect_melody) {
        return describe_melody(request);
    }
    if ((content->effect == &dwk_effect_meter || content->effect == &dwk_effect_progress) &&
        follows_sound(request, "value")) {
        return describe_bars(request);
    }
    return (request->kinds >> DWK_MOTION_DIM & 1) != 0 ? dwk_describe_dim(request)
                                                       : dwk_describe_fade(request);
}

/* A copy of the draft with none of the keys that its offload node takes over. */
static dwk_draft *undress(const dwk_scope *scope, const dwk_draft *draft, bool keeps_opacity)
{
    dwk_draft *inner = dwk_alloc(scope->load, 1, sizeof *inner);
    *inner = *draft;
    inner->label = NULL;
    inner->request = NULL;
    inner->node.flags = 0;
    inner->node.opacity = keeps_opacity ? draft->node.opacity : DWK_FULL;
    inner->children = NULL;
    inner->child_count = 0;
    for (size_t i = 0; i < draft->child_count; i++) {
        const uint32_t target = draft->children[i]->node.target;
        if (target != DWK_TARGET_WHEN && (target != DWK_TARGET_OPACITY || keeps_opacity)) {
            dwk_draft_add(scope, inner, draft->children[i]);
        }
    }
    return inner;
}

static dwk_draft *make_dim(const dwk_request *request, dwk_offload_params *params)
{
    const dwk_scope *scope = &request->scope;
    const dwk_draft *dimmer = dimmer_of(request);
    params->opacity = request->draft->node.opacity;
    params->brightness = dimmer != NULL ? dimmer->words[0] : DWK_FULL;
    dwk_draft *offload = dwk_draft_new(scope, &dwk_effect_op_dim, params);
    dwk_draft_add(scope, offload, undress(scope, request->content, false));
    dwk_draft_drive(scope, offload, DWK_WORD(dwk_offload_params, opacity),
                    dwk_value_of(request->draft, DWK_TARGET_OPACITY));
    dwk_draft_drive(scope, offload, DWK_WORD(dwk_offload_params, brightness),
                    dimmer != NULL ? dwk_value_of(dimmer, 0) : NULL);
    return offload;
}

static dwk_draft *make_scroll(const dwk_request *request, dwk_offload_params *params)
{
    const dwk_scope *scope = &request->scope;
    dwk_draft *scroll = dwk_draft_new(scope, &dwk_effect_scroll, NULL);
    memcpy(dwk_word_of(scroll, "color"), &request->color, sizeof request->color);
    *dwk_word_of(scroll, "direction") = request->motion.is_upward;
    *dwk_word_of(scroll, "step") = request->motion.step_ms;
    *dwk_word_of(scroll, "fixed_rows") = request->motion.fixed_rows;
    *dwk_word_of(scroll, "bitmap") = params->table =
        dwk_add_table(scope, request->bitmap, request->bitmap_size);
    return dwk_draft_add(scope, dwk_draft_new(scope, &dwk_effect_op_relay, params), scroll);
}

static dwk_draft *make_fade(const dwk_request *request, const dwk_offload_params *params)
{
    const dwk_scope *scope = &request->scope;
    dwk_draft *inner = undress(scope, request->draft, true);
    dwk_cut_fades(scope, inner);
    return dwk_draft_add(scope, dwk_draft_new(scope, &dwk_effect_op_fade, params), inner);
}

static dwk_draft *make_melody(const dwk_request *request, const dwk_offload_params *params)
{
    const dwk_scope *scope = &request->scope;
    dwk_draft *melody = undress(scope, request->content, false);
    memcpy(dwk_word_of(melody, "color"), &request->color, sizeof request->color);
    *dwk_word_of(melody, "compensation") = request->motion.compensation;
    return dwk_draft_add(scope, dwk_draft_new(scope, &dwk_effect_op_relay, params), melody);
}

/* Its picture is the full bar. A meter's parameters begin as a plain bar's do. */
static dwk_draft *make_bars(const dwk_request *request, dwk_offload_params *params)
{
    const dwk_scope *scope = &request->scope;
    const dwk_draft *dimmer = dimmer_of(request);
    dwk_draft *bar = dwk_draft_new(scope, &dwk_effect_progress, request->content->words);
    *dwk_word_of(bar, "value") = DWK_FULL;
    bar->node.opacity = request->draft->node.opacity;
    params->table = dwk_add_table(scope, request->thresholds, scope->compiler->frame.led_count);
    dwk_draft *offload = dwk_draft_add(scope, dwk_draft_new(scope, &dwk_effect_op_bars, params), bar);
    dwk_draft_add(scope, offload, dimmer != NULL ? request->draft->children[1] : NULL);
    dwk_draft_drive(scope, offload, DWK_WORD(dwk_offload_params, loudness),
                    dwk_value_of(request->content, target_of(request->content, "value")));
    return offload;
}

void dwk_make_offload_node(dwk_request *request)
{
    const dwk_scope *scope = &request->scope;
    dwk_offload_params params = {request->motion, request->color, DWK_FULL, DWK_FULL, 0, 0};
    dwk_draft *draft = request->draft, *offload;
    switch (request->motion.kind) {
    case DWK_MOTION_DIM:
        offload = make_dim(request, &params);
        break;
    case DWK_MOTION_FADE:
        offload = make_fade(request, &params);
        break;
    case DWK_MOTION_SCROLL:
        offload = make_scroll(request, &params);
        break;
    case DWK_MOTION_MELODY:
        offload = make_melody(request, &params);
        break;
    case DWK_MOTION_BARS:
        offload = make_bars(request, &params);
        break;
    default:
        offload = dwk_draft_new(scope, &dwk_effect_op_firefly, &params);
    }
    dwk_draft_add(scope, offload, dwk_value_of(draft, DWK_TARGET_WHEN));
    offload->node.flags = draft->node.flags;
    offload->node.selection = dwk_add_table(
        scope, request->leds, (scope->compiler->frame.led_count + 31) / 32 * sizeof *request->leds);
    offload->reach = request->leds;
    offload->label = draft->label;
    offload->place = draft->place;
    offload->request = request;
    *draft = *offload;
}
