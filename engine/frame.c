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
        changed_leds(scene)[span->first / DWK_SPAN] |= leds;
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
        changes->is_one_color = is_even;
    }
    scene->canvas.serial = dwk_max(scene->canvas.serial + 1, 1);
}

uint32_t dwk_frame_paint(dwk_scene *scene, uint32_t first)
{
    const uint32_t left = scene->canvas.count - first;
    dwk_color *out = dwk_colors_of(scene) + first;
    const bool is_even = first == 0 && is_one_color(scene);
    dwk_brush brush = {{first, is_even ? 1 : dwk_min(left, DWK_SPAN)}, scene->scratch, NULL, DWK_FULL, NULL};
    uint32_t *changed = is_even ? NULL : changed_leds(scene);
    const uint32_t all = UINT32_MAX >> (DWK_SPAN - brush.span.count);
    const bool compares = changed != NULL && scene->finish == NULL &&
                          (changed[first / DWK_SPAN] != all || scene->canvas.serial % FRAMES_UNCOMPARED == 0);
    dwk_color *fresh = compares ? (dwk_color *)(changed + dwk_change_words(scene->canvas.count)) : out;
    if (changed != NULL) {
        changed[first / DWK_SPAN] = compares ? 0 : all;
    }
    dwk_paint_stack(scene->layers, &brush, DWK_FULL, fresh);
    if (compares) {
        changed[first / DWK_SPAN] |=
            copy_changed((dwk_color_words *)out, (dwk_color_words *)fresh, brush.span.count);
    } else if (scene->finish != NULL) {
        scene->finish(scene, &brush.span, out);
    }
    if (is_even) {
        dwk_fill(out, left, out);
    } else if (left > DWK_SPAN) {
        return first + DWK_SPAN;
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
        for (uint32_t first = 0; (first = dwk_frame_paint(scene, first)) != 0;) {
        }
    }
    return dwk_frame_rest_ms(scene);
}
