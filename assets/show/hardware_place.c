/* Where a layer stands in its show: what is around it, and what else is shown on its LEDs. */
#include "assets/show/hardware.h"

static bool is_leaf(const dwk_draft *draft)
{
    bool is = draft->effect != &dwk_effect_op_group;
    for (size_t i = 0; i < draft->child_count; i++) {
        is = is && dwk_is_value(draft->children[i]);
    }
    return is;
}

static void link_parents(dwk_draft *draft)
{
    for (size_t i = 0; i < draft->child_count; i++) {
        if (!dwk_is_copy(draft, i)) {
            draft->children[i]->parent = draft;
            link_parents(draft->children[i]);
        }
    }
}

static void add_reach(const dwk_scope *scope, const dwk_draft *draft, uint32_t *leds)
{
    const uint32_t count = scope->compiler->frame.led_count;
    scope->compiler->work += 1 + count / 32;
    for (uint32_t i = 0; i < (count + 31) / 32 && is_leaf(draft); i++) {
        const uint32_t all = 32 * i + 32 <= count ? UINT32_MAX : (UINT32_C(1) << count % 32) - 1;
        leds[i] |= all & (draft->reach != NULL ? draft->reach[i] : UINT32_MAX);
    }
    for (size_t i = 0; i < draft->child_count; i++) {
        if (!dwk_is_value(draft->children[i]) && !dwk_is_copy(draft, i)) {
            add_reach(scope, draft->children[i], leds);
        }
    }
}

void dwk_locate(dwk_request *request, dwk_draft *root)
{
    uint32_t *leds =
        dwk_alloc(request->scope.load, (request->scope.compiler->frame.led_count + 31) / 32, sizeof *leds);
    link_parents(root);
    add_reach(&request->scope, request->content, leds);
    request->leds = leds;
}

const char *dwk_check_surroundings(const dwk_request *request)
{
    for (const dwk_draft *draft = request->draft; draft != NULL; draft = draft->parent) {
        const dwk_effect *effect = draft->effect;
        const bool is_around = draft != request->draft;
        const char *problem =
            draft->blend != NULL               ? "it has a blend mode"
            : !is_around                       ? NULL
            : effect == &dwk_effect_op_mask    ? "it has a mask, or is one"
            : effect == &dwk_effect_op_trigger ? "it is a one-shot; a state with 'on' and 'timeout' would do"
            : effect == &dwk_effect_op_adjust  ? "a filter has no light of its own"
            : effect == &dwk_effect_op_capture ? "a filter above it needs its picture"
            : effect == &dwk_effect_op_transform ? "it is being moved, turned or scaled"
            : effect == &dwk_effect_op_throttle ||
                    (effect == &dwk_effect_op_clock &&
                     draft->words[DWK_WORD(dwk_clock_params, speed)] != DWK_ONE)
                ? "it has a 'speed'"
            : draft->node.opacity != DWK_FULL && dwk_value_of(draft, DWK_TARGET_OPACITY) == NULL
                ? "a group around it has an 'opacity'"
                : NULL;
        if (problem != NULL) {
            return problem;
        }
    }
    return NULL;
}

static bool is_within(const dwk_draft *draft, const dwk_draft *outer)
{
    while (draft != NULL && draft != outer) {
        draft = draft->parent;
    }
    return draft != NULL;
}

bool dwk_are_exclusive(const dwk_draft *a, const dwk_draft *b)
{
    while (a != NULL && !is_within(b, a)) {
        a = a->parent;
    }
    return a != NULL && dwk_is_mixer(a);
}

static bool comes_and_goes(const dwk_draft *draft)
{
    const bool is_timed =
        draft->effect == &dwk_effect_op_clock && (draft->words[DWK_WORD(dwk_clock_params, start_ms)] != 0 ||
                                                  draft->words[DWK_WORD(dwk_clock_params, duration_ms)] != 0);
    return is_timed || dwk_is_mixer(draft) || draft->effect == &dwk_effect_op_trigger ||
           dwk_value_of(draft, DWK_TARGET_WHEN) != NULL || dwk_value_of(draft, DWK_TARGET_OPACITY) != NULL ||
           (draft->effect == &dwk_effect_op_dim &&
            dwk_value_of(draft, DWK_WORD(dwk_offload_params, opacity)) != NULL);
}

static bool overlaps(const dwk_request *request, const dwk_draft *leaf)
{
    uint32_t shared = 0;
    for (uint32_t i = 0; i < (request->scope.compiler->frame.led_count + 31) / 32; i++) {
        shared |= request->leds[i] & (leaf->reach != NULL ? leaf->reach[i] : UINT32_MAX);
    }
    return shared != 0;
}

static void search(const dwk_request *request, const dwk_draft *draft, dwk_rival seen, dwk_rival *worst)
{
    request->scope.compiler->work += 1 + request->scope.compiler->frame.led_count / 32;
    seen.is_always = seen.is_always && !comes_and_goes(draft);
    seen.name = draft->label != NULL                     ? draft->label
                : draft->effect == &dwk_effect_op_adjust ? "brightness"
                                                         : seen.name;
    if (is_leaf(draft) && overlaps(request, draft) &&
        (worst->name == NULL || seen.is_always > worst->is_always)) {
        *worst = seen;
    }
    for (size_t i = 0; i < draft->child_count; i++) {
        if (!dwk_is_value(draft->children[i]) && !dwk_is_copy(draft, i)) {
            search(request, draft->children[i], seen, worst);
        }
    }
}

dwk_rival dwk_find_rival(const dwk_request *request)
{
    dwk_rival worst = {NULL, false};
    for (const dwk_draft *draft = request->draft; draft->parent != NULL; draft = draft->parent) {
        for (size_t i = 0; i < draft->parent->child_count && !dwk_is_mixer(draft->parent); i++) {
            const dwk_draft *sibling = draft->parent->children[i];
            if (sibling != draft && !dwk_is_value(sibling)) {
                search(request, sibling, (dwk_rival){"layer", true}, &worst);
            }
        }
    }
    return worst;
}
