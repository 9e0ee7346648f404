/* The selected layer's keyframes: a lane for each value that has them, along the layer's own clock. */
#include "preview/editor/controls.h"

#include <math.h>
#include <string.h>

#define RULER_POINTS 22
#define LANE_POINTS 28
#define LABEL_POINTS 96
#define DIAMOND_POINTS 14

typedef struct lane {
    const char *path, *label;
    const dwk_yaml *node, *keys;
} lane;

typedef struct lanes {
    lane *all;
    size_t count;
} lanes;

/* The layers within a layer have lanes of their own. */
static void gather(dwk_app *app, lanes *found, const char *path, const char *label)
{
    dwk_load *load = &app->ui.scratch;
    const dwk_yaml *node = dwk_editor_node(app, path);
    static const char *const apart[] = {"layers", "states", "sequence", "playlist",
                                        "mask",   "intro",  "outro",    "params"};
    const dwk_yaml *keys = dwk_yaml_get(node, "keys");
    if (keys && dwk_yaml_at(keys, "/0/at")) {
        found->all = dwk_grow(load, found->all, found->count, sizeof *found->all);
        found->all[found->count++] = (lane){dwk_format(load, "%s/keys", path), label, node, keys};
        return;
    }
    for (size_t i = 0; node && i < node->count; i++) {
        const char *step = node->kind == DWK_YAML_MAP ? node->keys[i]->text : dwk_format(load, "%zu", i);
        bool is_own = node->items[i]->count != 0 ||
                      (node->items[i]->text[0] == '$' && !dwk_path_is_within(path, "/params"));
        for (size_t k = 0; k < DWK_COUNT(apart); k++) {
            is_own &= !dwk_word_is(step, apart[k]);
        }
        if (is_own) {
            const char *part = node->kind == DWK_YAML_MAP ? step
                               : node->count == 2         ? (i ? "y" : "x")
                                                          : dwk_format(load, "%zu", i + 1);
            gather(app, found, dwk_editor_origin(app, dwk_format(load, "%s/%s", path, step)),
                   dwk_format(load, "%s%s%s", label, *label ? " " : "", part));
        }
    }
}

static lanes lanes_of(dwk_app *app)
{
    const char *path = dwk_editor_selection(app);
    lanes found = {0};
    if (path) {
        gather(app, &found, path, "");
    }
    return found;
}

float dwk_lanes_height(dwk_app *app)
{
    const size_t count = lanes_of(app).count;
    return count ? RULER_POINTS + (float)count * LANE_POINTS + 8 : 0;
}

static double number_of(const dwk_yaml *node, dwk_unit unit, double fallback)
{
    dwk_parse_number(node ? node->text : "", unit, &fallback);
    return fallback;
}

static double time_of(const lane *own, size_t index)
{
    return number_of(dwk_yaml_get(own->keys->items[index], "at"), DWK_UNIT_MS, 0);
}

/* Where the show's time falls among the keys; NAN if the layer's clock hangs on events or on another layer.
 */
static double playhead_of(const dwk_app *app, const lane *own)
{
    const dwk_outline *outline = &app->session.source.outline;
    double scale = 1, shift = 0;
    for (int32_t row = app->session.selected; row >= 0; row = outline->rows[row].parent) {
        const dwk_yaml *node = outline->rows[row].node, *speed = dwk_yaml_get(node, "speed");
        const char *holds = row != app->session.selected ? dwk_outline_list_key(node) : NULL;
        scale *= dwk_yaml_get(node, "on") || (holds && strcmp(holds, "layers") != 0 && app->session.solo < 0)
                     ? NAN
                     : number_of(speed, DWK_UNIT_NUMBER, speed ? NAN : 1);
        shift -= scale * number_of(dwk_yaml_get(node, "start"), DWK_UNIT_MS, 0);
    }
    const double now_ms = (double)app->session.time_us / 1000 * scale + shift,
                 period = time_of(own, own->keys->count - 1);
    const dwk_yaml *repeat = dwk_yaml_get(own->node, "repeat");
    if (!repeat || dwk_word_is(repeat->text, "none") || period <= 0) {
        return now_ms;
    }
    return dwk_word_is(repeat->text, "loop") ? fmod(now_ms, period)
                                             : period - fabs(fmod(now_ms, 2 * period) - period);
}

/* The longest time of 1, 2 or 5 times a power of ten that is no longer than this. */
static double round_step(double length_ms)
{
    const double power = pow(10, floor(log10(length_ms))), rest = length_ms / power;
    return fmax(power * (rest >= 5 ? 5 : rest >= 2 ? 2 : 1), 1);
}

/* A new key has the value that its neighbours give there, so that adding it changes little. */
static void add_keyframe(dwk_app *app, const lane *own, double at_ms)
{
    dwk_load *scratch = &app->ui.scratch;
    size_t index = 0;
    while (index < own->keys->count && time_of(own, index) <= at_ms) {
        index++;
    }
    const size_t before = index - (index > 0), after = index - (index == own->keys->count);
    const dwk_yaml *from = dwk_yaml_get(own->keys->items[before], "value"),
                   *to = dwk_yaml_get(own->keys->items[after], "value");
    if (!from || !to) {
        return;
    }
    const double share =
        before != after ? (at_ms - time_of(own, before)) / (time_of(own, after) - time_of(own, before)) : 0;
    const char *value = from->text;
    double ends[2];
    if (before != after && dwk_number_read(DWK_PARAM_NUMBER, from->text, &ends[0]) &&
        dwk_number_read(DWK_PARAM_NUMBER, to->text, &ends[1])) {
        const double between = ends[0] + (ends[1] - ends[0]) * share;
        const bool is_whole =
            ends[0] == round(ends[0]) && ends[1] == round(ends[1]) && fmax(fabs(ends[0]), fabs(ends[1])) > 1;
        value = dwk_number_text(scratch, DWK_PARAM_NUMBER,
                                is_whole ? round(between) : round(between * 100) / 100, from->text);
    } else if (before != after && dwk_color_of(from->text) && dwk_color_of(to->text)) {
        value = dwk_color_text(
            scratch, dwk_color_between(dwk_color_of(from->text), dwk_color_of(to->text), (float)share));
    }
    dwk_editor_note(app->editor.keyframe, dwk_format(scratch, "%s/%zu", own->path, index));
    dwk_editor_insert(app, app->editor.keyframe,
                      dwk_format(scratch, "{at: %s, value: %s}",
                                 dwk_number_text(scratch, DWK_PARAM_TIME, at_ms, ""),
                                 dwk_yaml_quote(scratch, value)));
}

static void draw_keyframe(dwk_app *app, dwk_box track, const lane *own, size_t index, double mouse_ms)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    const char *path = dwk_format(&ui->scratch, "%s/%zu", own->path, index);
    const dwk_yaml *value = dwk_yaml_get(own->keys->items[index], "value");
    const double at_ms = time_of(own, index);
    const dwk_box diamond =
        dwk_centered((dwk_box){track.x + track.w * (float)(at_ms / editor->lane_ms), track.y, 0, track.h},
                     DIAMOND_POINTS, DIAMOND_POINTS);
    const dwk_box handle = dwk_inset(diamond, -1, -5);
    const uint32_t color = value ? dwk_color_of(value->text) : 0;
    const bool is_selected = strcmp(editor->keyframe, path) == 0;
    dwk_paint_diamond(&ui->paint, dwk_inset(diamond, is_selected ? -3 : -1, is_selected ? -3 : -1),
                      is_selected ? DWK_INK_TEXT
                      : color     ? DWK_INK_DIM
                                  : DWK_INK_PANEL);
    dwk_paint_diamond(&ui->paint, diamond, color ? color : DWK_INK_WARNING);
    dwk_ui_hint(ui, handle,
                dwk_format(&ui->scratch, "%s at %s. Drag to move it; right-click to delete it.",
                           value ? value->text : "",
                           dwk_number_text(&ui->scratch, DWK_PARAM_TIME, at_ms, "")));
    if (ui->is_right_pressed && dwk_ui_hovers(ui, handle) && own->keys->count > 1) {
        ui->is_right_pressed = false;
        dwk_editor_remove(app, path);
    } else if (dwk_ui_clicks(ui, handle)) {
        ui->dragged = dwk_id_of("keyframe", NULL);
        dwk_editor_note(editor->keyframe, path);
    } else if (is_selected && ui->dragged == dwk_id_of("keyframe", NULL) &&
               fabsf(ui->mouse_x - ui->pressed_x) > 2) {
        const double to_ms = fmin(fmax(mouse_ms, index > 0 ? time_of(own, index - 1) : 0),
                                  index + 1 < own->keys->count ? time_of(own, index + 1) : INFINITY);
        if (to_ms != at_ms) {
            dwk_editor_set(app, dwk_format(&ui->scratch, "%s/at", path),
                           dwk_number_text(&ui->scratch, DWK_PARAM_TIME, to_ms, ""));
        }
    }
}

static void draw_lane(dwk_app *app, dwk_box row, const lane *own)
{
    dwk_ui *ui = &app->ui;
    const double length_ms = app->editor.lane_ms, step_ms = round_step(length_ms / 50);
    dwk_paint_text(&ui->paint, dwk_inset(dwk_cut_left(&row, LABEL_POINTS), 4, 0), DWK_TEXT_BODY, DWK_LEFT,
                   DWK_INK_TEXT, own->label);
    const double mouse_ms = fmax(round((ui->mouse_x - row.x) / row.w * length_ms / step_ms), 0) * step_ms,
                 now_ms = playhead_of(app, own);
    const float first = (float)(time_of(own, 0) / length_ms),
                last = (float)(time_of(own, own->keys->count - 1) / length_ms);
    dwk_paint_box(&ui->paint, dwk_inset(row, -8, 3), 5, DWK_INK_RAISED);
    dwk_paint_box(&ui->paint,
                  (dwk_box){row.x + first * row.w, row.y + row.h / 2 - 1, (last - first) * row.w, 2}, 0,
                  dwk_faded(DWK_INK_WARNING, 0.45F));
    if (now_ms >= 0 && now_ms <= length_ms) {
        dwk_paint_box(&ui->paint,
                      (dwk_box){row.x + (float)(now_ms / length_ms) * row.w - 1, row.y + 3, 2, row.h - 6}, 0,
                      DWK_INK_ACCENT);
    }
    dwk_ui_hint(ui, row, "Click to add a keyframe");
    for (size_t i = 0; i < own->keys->count; i++) {
        draw_keyframe(app, row, own, i, mouse_ms);
    }
    if (dwk_ui_clicks(ui, row)) {
        add_keyframe(app, own, mouse_ms);
    }
}

void dwk_draw_lanes(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    const lanes found = lanes_of(app);
    if (found.count == 0 || box.h <= 0) {
        return;
    }
    double longest_ms = 100;
    for (size_t i = 0; i < found.count; i++) {
        longest_ms = fmax(longest_ms, time_of(&found.all[i], found.all[i].keys->count - 1));
    }
    editor->lane_ms = ui->dragged == dwk_id_of("keyframe", NULL) ? editor->lane_ms : 1.25 * longest_ms;
    dwk_paint_box(&ui->paint, dwk_cut_top(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    dwk_box ruler = dwk_cut_top(&box, RULER_POINTS);
    ruler = (dwk_box){ruler.x + 12, ruler.y + 3, ruler.w - 36, ruler.h - 3};
    dwk_paint_text(&ui->paint, dwk_inset(dwk_cut_left(&ruler, LABEL_POINTS), 4, 0), DWK_TEXT_HEADING,
                   DWK_LEFT, DWK_INK_DIM, "KEYFRAMES");
    const double tick_ms = round_step(editor->lane_ms * 130 / fmaxf(ruler.w, 1));
    for (int tick = 0; tick * tick_ms <= 0.98 * editor->lane_ms; tick++) {
        const dwk_box label = {ruler.x + ruler.w * (float)(tick * tick_ms / editor->lane_ms) - 30, ruler.y,
                               60, ruler.h};
        dwk_paint_text(&ui->paint, label, DWK_TEXT_SMALL, DWK_CENTER, DWK_INK_DIM,
                       dwk_format(&ui->scratch, "%gs", tick * tick_ms / 1000));
    }
    const SDL_Rect clip = dwk_paint_clip(&ui->paint, box);
    const float top = box.y - dwk_ui_scroll(ui, box, (float)found.count * LANE_POINTS, &editor->lanes_scroll);
    for (size_t i = 0; i < found.count; i++) {
        draw_lane(app, (dwk_box){box.x + 12, top + (float)i * LANE_POINTS, box.w - 36, LANE_POINTS},
                  &found.all[i]);
    }
    ui->paint.clip = clip;
}
