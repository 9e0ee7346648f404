/* Painting the canvas, and noting which of its LEDs that changes. */
#include "engine/frame.h"

#include "engine/changes.h"
#include "engine/graph.h"

/* A span whose LEDs all changed is taken to go on so, and is compared again only this often. */
#define FRAMES_UNCOMPARED 8U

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
DWK_APART static uint32_t copy_changed(dwk_color_words *to, const dwk_color_words *from, uint32_t count)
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

static bool is_one_color(dwk_scene *scene)
{
    bool is_even = scene->finish == NULL;
    DWK_EACH_LAYER (child, scene->layers) {
        is_even = (is_even || (scene->finish == NULL && dwk_hides_below(child))) &&
                  (!dwk_is_shown(child) || (child->node->flags & DWK_NODE_EVEN) != 0);
    }
    return is_even;
}

static void end_frame(dwk_scene *scene, bool is_even)
{
    dwk_changes *changes = (dwk_changes *)scene->canvas.changes;
    if (changes != NULL) {
        /* A show's first picture may differ in its exemptions, which the last show took with it. */
        changes->leds = changes->colors != NULL && !is_even ? changed_leds(scene) : NULL;
        changes->colors = scene->canvas.colors;
        changes->since = scene->canvas.serial;
    }
    scene->canvas.serial = dwk_max(scene->canvas.serial + 1, 1);
}

DWK_INLINE void paint_tinted(dwk_scene *scene, dwk_brush *brush, const dwk_tint *tint, dwk_color *out)
{
    dwk_paint_stack(scene->layers, brush, DWK_FULL, out);
    if (tint != NULL) {
        tint->apply(tint, scene, &brush->span, out);
    }
}

/* Paints the span beside the canvas and copies what differs, unless that is unlikely to pay. */
static void paint_noting_changes(dwk_scene *scene, dwk_brush *brush, const dwk_tint *tint, dwk_color *out,
                                 uint32_t *words)
{
    const uint32_t shift = brush->span.first % DWK_SPAN, all = UINT32_MAX >> (DWK_SPAN - brush->span.count)
                                                                                 << shift;
    uint32_t *word = &words[brush->span.first / DWK_SPAN];
    if (scene->finish != NULL || ((*word & all) == all && scene->canvas.serial % FRAMES_UNCOMPARED != 0)) {
        *word |= all;
        paint_tinted(scene, brush, tint, out);
        return;
    }
    dwk_color_words *fresh = (dwk_color_words *)(words + dwk_change_words(scene->canvas.count));
    *word &= ~all;
    paint_tinted(scene, brush, tint, &fresh->color);
    *word |= copy_changed((dwk_color_words *)out, fresh, brush->span.count) << shift;
}

/* Each living press is work for each LED, so fast typing makes the steps shorter. A span stays within its
 * word. */
static uint32_t span_length(const dwk_scene *scene, uint32_t first)
{
    const uint32_t most = DWK_SPAN >> ((scene->living_presses > 6) + (scene->living_presses > 12));
    return dwk_min(scene->canvas.count - first, most - first % most);
}

uint32_t dwk_frame_paint(dwk_scene *scene, uint32_t first, const dwk_tint *tint)
{
    dwk_color *out = dwk_colors_of(scene) + first;
    const bool is_even = first == 0 && is_one_color(scene);
    dwk_brush brush = {
        {first, is_even ? 1 : span_length(scene, first)}, scene->scratch, NULL, DWK_FULL, NULL};
    if (is_even || scene->canvas.changes == NULL) {
        paint_tinted(scene, &brush, tint, out);
    } else {
        paint_noting_changes(scene, &brush, tint, out, changed_leds(scene));
    }
    if (scene->finish != NULL) {
        scene->finish(scene, &brush.span, out);
    }
    if (is_even) {
        dwk_fill(out, scene->canvas.count, out);
    } else if (first + brush.span.count != scene->canvas.count) {
        return first + brush.span.count;
    }
    end_frame(scene, is_even);
    return 0;
}

uint32_t dwk_frame_rest_ms(const dwk_scene *scene)
{
    const uint32_t next = dwk_min(scene->still_ms, scene->wake_ms);
    return next == DWK_NEVER ? DWK_NEVER : next <= 1 ? 0 : next - dwk_min(scene->behind_ms, next);
}

uint32_t dwk_scene_render(dwk_scene *scene, uint32_t now_ms)
{
    if (dwk_frame_begin(scene, now_ms)) {
        for (uint32_t first = 0; (first = dwk_frame_paint(scene, first, NULL)) != 0;) {
        }
    }
    return dwk_frame_rest_ms(scene);
}
