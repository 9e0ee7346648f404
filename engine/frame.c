/* Painting the canvas, and noting which of its LEDs that changes. */
#include "engine/frame.h"

#include "engine/changes.h"
#include "engine/graph.h"

/* Comparing a span pays only if most of its LEDs stay. If they do not, it is tried again only this often. */
#define FRAMES_UNCOMPARED 16U

/* A word for each span, and then a span to paint in before comparing. NULL if the scene keeps none. */
static uint32_t *changed_leds(const dwk_scene *scene)
{
    const dwk_changes *changes = scene->canvas.changes;
    return changes != NULL ? (uint32_t *)(changes + 1) : NULL;
}

void dwk_note_changes(dwk_scene *scene, const dwk_span *span, uint32_t leds)
{
    if (changed_leds(scene) != NULL) {
        changed_leds(scene)[span->first / DWK_SPAN] |= leds << span->first % DWK_SPAN;
    }
}

/* Returns a bit for each colour that differs. */
DWK_NOINLINE static uint32_t copy_changed(dwk_color_words *to, const dwk_color_words *from, uint32_t count)
{
    uint32_t changed = 0, at = count * (uint32_t)sizeof *to;
    do {
        at -= (uint32_t)sizeof *to;
        dwk_color_words *old = (dwk_color_words *)((uint8_t *)to + at);
        const dwk_color_words *new = (const dwk_color_words *)((const uint8_t *)from + at);
        changed *= 2;
        if (old->words[0] != new->words[0] || old->words[1] != new->words[1]) {
            old->words[0] = new->words[0];
            old->words[1] = new->words[1];
            changed++;
        }
    } while (at != 0);
    return changed;
}

DWK_NOINLINE static bool is_one_color(const dwk_scene *scene)
{
    bool is_even = true;
    DWK_EACH_LAYER (child, scene->layers) {
        if (dwk_is_shown(child)) {
            is_even = (child->node->flags & DWK_NODE_EVEN) != 0 && (is_even || dwk_hides_below(child));
        }
    }
    return is_even && scene->finish == NULL;
}

static void end_frame(dwk_scene *scene, bool is_even)
{
    dwk_changes *changes = (dwk_changes *)scene->canvas.changes;
    if (changes != NULL) {
        /* A show's first picture may differ in its exemptions, which the last show took with it. */
        changes->leds = changes->colors != NULL && !is_even ? changed_leds(scene) : NULL;
        changes->colors = scene->canvas.colors;
        changes->since = scene->canvas.serial;
        changes->is_one_color = is_even;
    }
    scene->canvas.serial = dwk_max(scene->canvas.serial + 1, 1);
}

static uint32_t count_bits(uint32_t bits)
{
    bits -= bits >> 1 & UINT32_C(0x55555555);
    bits = (bits & UINT32_C(0x33333333)) + (bits >> 2 & UINT32_C(0x33333333));
    return (((bits + (bits >> 4)) & UINT32_C(0x0F0F0F0F)) * UINT32_C(0x01010101)) >> 24;
}

DWK_NOINLINE static void paint_span(dwk_scene *scene, const dwk_span *span, const dwk_tint *tint,
                                    dwk_color *out)
{
    dwk_paint_context context = {*span, scene->scratch, NULL, DWK_FULL, NULL};
    dwk_paint_stack(scene->layers, &context, DWK_FULL, out);
    if (tint != NULL) {
        tint->apply(tint, scene, span, out);
    }
    if (scene->finish != NULL) {
        scene->finish(scene, span, out);
    }
}

/* Paints the span beside the canvas and copies what differs, unless that is unlikely to pay. */
static void paint_noting_changes(dwk_scene *scene, const dwk_span *span, const dwk_tint *tint, dwk_color *out)
{
    uint32_t *words = changed_leds(scene), *word = &words[span->first / DWK_SPAN];
    const uint32_t shift = span->first % DWK_SPAN, all = UINT32_MAX >> (DWK_SPAN - span->count) << shift;
    uint32_t changed = all;
    if (scene->finish != NULL || ((all & ~*word) == 0 && scene->work == DWK_DIRT_ALL &&
                                  scene->canvas.serial % FRAMES_UNCOMPARED != 0)) {
        paint_span(scene, span, tint, out);
    } else {
        dwk_color_words *fresh = (dwk_color_words *)(words + dwk_change_words(scene->canvas.count));
        *word &= ~all;
        paint_span(scene, span, tint, &fresh->color);
        changed = copy_changed((dwk_color_words *)out, fresh, span->count) << shift;
        changed = count_bits(changed) > span->count / 2 ? all : changed;
    }
    *word |= changed;
}

/* Each living press is work for each LED, so fast typing makes the steps shorter. A span stays within its
 * word. */
static uint32_t span_length(const dwk_scene *scene, uint32_t first)
{
    const uint32_t most = scene->living_presses <= 6    ? DWK_SPAN
                          : scene->living_presses <= 12 ? DWK_SPAN / 2
                                                        : DWK_SPAN / 4;
    return dwk_min(scene->canvas.count - first, most - (first & (most - 1)));
}

/* Narrows a span to its first run of noted LEDs. Returns where the next span starts. */
DWK_NOINLINE static uint32_t narrow_to_noted(const dwk_scene *scene, dwk_span *span)
{
    const uint32_t end = span->first + span->count;
    uint32_t bits = changed_leds(scene)[span->first / DWK_SPAN] >> span->first % DWK_SPAN;
    bits &= UINT32_MAX >> (DWK_SPAN - span->count);
    uint32_t first = span->first, count = 0;
    if (bits != 0) {
        for (; bits << 31 == 0; bits >>= 1) {
            first++;
        }
        for (; bits << 31 != 0; bits >>= 1) {
            count++;
        }
    }
    *span = (dwk_span){first, count};
    return bits != 0 ? first + count : end;
}

uint32_t dwk_frame_paint(dwk_scene *scene, uint32_t first, const dwk_tint *tint)
{
    dwk_color *const canvas = dwk_colors_of(scene);
    if (first == 0 && is_one_color(scene)) {
        static const dwk_span one = {0, 1};
        paint_span(scene, &one, tint, canvas);
        dwk_fill(canvas, scene->canvas.count, canvas);
        end_frame(scene, true);
        return 0;
    }
    dwk_span span = {first, span_length(scene, first)};
    const uint32_t next = scene->work == DWK_DIRT_ALL ? first + span.count : narrow_to_noted(scene, &span);
    if (scene->canvas.changes == NULL) {
        paint_span(scene, &span, tint, canvas + span.first);
    } else if (span.count != 0) {
        paint_noting_changes(scene, &span, tint, canvas + span.first);
    }
    if (next != scene->canvas.count) {
        return next;
    }
    end_frame(scene, false);
    return 0;
}

/* `next_ms` counts from the last update. */
DWK_INLINE uint32_t until(const dwk_scene *scene, uint32_t next_ms)
{
    return next_ms == DWK_NEVER ? DWK_NEVER : next_ms <= 1 ? 0 : next_ms - dwk_min(scene->behind_ms, next_ms);
}

uint32_t dwk_frame_rest_ms(const dwk_scene *scene)
{
    return until(scene, dwk_min(scene->still_ms, scene->wake_ms));
}

uint32_t dwk_frame_dark_rest_ms(const dwk_scene *scene)
{
    if ((scene->layers->node->flags & DWK_NODE_HOLDS_EXEMPT) == 0) {
        return DWK_NEVER;
    }
    return scene->has_live_exempt ? dwk_frame_rest_ms(scene) : until(scene, scene->wake_ms);
}

uint32_t dwk_scene_render(dwk_scene *scene, uint32_t now_ms)
{
    if (dwk_frame_begin(scene, now_ms)) {
        for (uint32_t first = 0; (first = dwk_frame_paint(scene, first, NULL)) != 0;) {
        }
    }
    return dwk_frame_rest_ms(scene);
}
