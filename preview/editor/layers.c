/* The list of layers: selecting, hiding, folding, adding, removing and dragging them. */
#include "preview/window/app.h"

#include "effects/registry.h"
#include "engine/format.h"
#include "engine/inspect.h"

#include <math.h>
#include <string.h>

#define ROW_POINTS 26
#define INDENT_POINTS 12
#define MAX_INDENTS 6U
#define LEAST_DRAG_POINTS 6

static const struct {
    const char *label, *hint, *yaml;
} kinds[] = {
    {"A group", "Layers that are mixed alone, then blended as one.", "{layers: []}"},
    {"A switch", "Shows the first of its states whose condition holds.", "{states: [{layers: []}]}"},
    {"A sequence", "Layers, one after another.", "{each: 5s, repeat: loop, sequence: [{effect: gradient}]}"},
    {"A playlist", "Shows, one after another, for ever.", "{playlist: [{include: rainbow}]}"},
    {"Another show", "A bundled show or a file, as one layer.", "{include: rainbow}"},
};

/* A layer of this effect, or NULL if it needs a file. */
static const char *effect_layer(dwk_load *load, const dwk_effect_info *info)
{
    const char *more = "";
    for (const dwk_param *param = info->params; param->name; param++) {
        if (param->kind == DWK_PARAM_PICTURE) {
            return NULL;
        }
        if (param->kind == DWK_PARAM_TEXT || param->kind == DWK_PARAM_BITMAP) {
            more = ", text: Hello";
        } else if (!param->initial && param->help) {
            more = dwk_format(load, "%s, %s: 0.5", more, param->name);
        }
    }
    return dwk_format(load, "{effect: %s%s}", info->effect->name, more);
}

const char *dwk_choose_layer(dwk_app *app, bool is_effect_only, const char *current)
{
    dwk_load *scratch = &app->ui.scratch;
    dwk_menu_item *items = NULL;
    size_t count = 0;
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info; info++) {
        const char *layer = effect_layer(scratch, *info);
        if (layer) {
            items = dwk_grow(scratch, items, count, sizeof *items);
            items[count++] = (dwk_menu_item){(*info)->effect->name, (*info)->help, NULL, layer};
        }
    }
    for (size_t i = 0; i < DWK_COUNT(kinds) && !is_effect_only; i++) {
        items = dwk_grow(scratch, items, count, sizeof *items);
        items[count++] = (dwk_menu_item){kinds[i].label, kinds[i].hint, NULL, kinds[i].yaml};
    }
    const int choice = dwk_ui_menu(&app->ui, items, count, current);
    return choice >= 0 && items ? items[choice].context : NULL;
}

static bool is_item(const char *path)
{
    return path && dwk_path_index(path) != SIZE_MAX;
}

static bool is_state(dwk_load *load, const char *path)
{
    return is_item(path) && strcmp(dwk_path_last(dwk_path_parent(load, path)), "states") == 0;
}

static const char *path_after(dwk_load *load, const char *item)
{
    return dwk_format(load, "%s/%zu", dwk_path_parent(load, item), dwk_path_index(item) + 1);
}

/* The start or the end of the list that a layer holds, if that takes states or layers as asked; or NULL. */
static const char *path_within(dwk_app *app, const char *holder, bool takes_state, bool is_end)
{
    const dwk_yaml *node = dwk_editor_node(app, holder);
    const char *key = dwk_outline_list_key(node);
    return key && (strcmp(key, "states") == 0) == takes_state
               ? dwk_format(&app->editor.memory, "%s/%s/%zu", holder, key,
                            is_end ? dwk_yaml_get(node, key)->count : 0)
               : NULL;
}

static void insert_and_select(dwk_app *app, const char *path, const char *layer)
{
    dwk_editor_insert(app, path, layer);
    app->editor.selects = path;
}

void dwk_editor_add(dwk_app *app, const char *layer)
{
    dwk_load *load = &app->editor.memory;
    const char *selected = dwk_editor_selection(app),
               *path = selected ? path_within(app, selected, false, true) : NULL;
    path = path ? path : is_item(selected) ? path_after(load, selected) : path_within(app, "", false, true);
    if (path) {
        insert_and_select(app, path, layer);
    }
}

static void draw_tools(dwk_app *app, dwk_box row)
{
    dwk_ui *ui = &app->ui;
    const char *selected = dwk_editor_selection(app);
    const bool is_in_switch = is_state(&ui->scratch, selected);
    const char *new_state = is_in_switch ? selected
                            : selected   ? path_within(app, selected, true, false)
                                         : NULL;
    const dwk_box settings = dwk_cut_right(&row, new_state ? 30 : 78);
    dwk_ui_hint(ui, settings, "The show's name, length, inputs and events");
    if (dwk_ui_button(ui, settings, DWK_TEXT_BODY, new_state ? "⚙" : "⚙ Show",
                      app->session.selected == DWK_WHOLE_SHOW)) {
        dwk_editor_select(app, app->session.selected == DWK_WHOLE_SHOW ? -1 : DWK_WHOLE_SHOW);
    }
    const dwk_box add = dwk_cut_left(&row, 68);
    if (dwk_ui_opens_menu(ui, add, dwk_id_of("add layer", NULL))) {
        const char *layer = dwk_choose_layer(app, false, NULL);
        if (layer) {
            dwk_editor_add(app, layer);
        }
    }
    dwk_ui_tool(ui, add, "+ Layer", "Add a layer: in the selected group or state, or over the selected layer",
                true);
    dwk_cut_left(&row, 4);
    if (new_state && dwk_ui_tool(ui, dwk_cut_left(&row, 66), "+ State",
                                 "Add a state, which is tried before this one", true)) {
        insert_and_select(app, dwk_format(&app->editor.memory, "%s", new_state),
                          "{when: idle > 10s, layers: []}");
    }
}

static bool small_button(dwk_ui *ui, dwk_box *row, const char *label, bool is_on, const char *hint)
{
    const dwk_box box = dwk_centered(dwk_cut_right(row, 22), 20, 20);
    dwk_ui_hint(ui, box, hint);
    return dwk_ui_button(ui, box, DWK_TEXT_HEADING, label, is_on);
}

const char *dwk_layer_title(const dwk_app *app, size_t row)
{
    const dwk_project_layer *layer = &app->session.source.project->layers[row];
    const dwk_yaml *node = app->session.source.outline.rows[row].node, *when = dwk_yaml_get(node, "when");
    if (!layer->is_state || !node || dwk_yaml_get(node, "name")) {
        return layer->name;
    }
    const bool is_fallback = is_item(app->session.source.outline.rows[row].path) && !dwk_yaml_get(node, "on");
    return when ? when->text : is_fallback ? "otherwise" : layer->name;
}

static void draw_name(dwk_app *app, dwk_box row, size_t index)
{
    dwk_ui *ui = &app->ui;
    dwk_session *session = &app->session;
    const dwk_project *project = session->source.project;
    const dwk_project_layer *layer = &project->layers[index];
    const bool is_active = dwk_inspect_is_active(dwk_timeline_scene(session->player), layer->node);
    const bool is_shown = dwk_session_shows(session, index), is_current = layer->is_state && is_active;
    const uint32_t lit = !is_active || !is_shown ? DWK_INK_FAINT
                         : layer->is_state       ? DWK_INK_GOOD
                                                 : DWK_INK_ACCENT;
    dwk_cut_left(&row, (float)(INDENT_POINTS * SDL_min(layer->depth, MAX_INDENTS)));
    const dwk_box bullet = dwk_cut_left(&row, 8), handle = dwk_inset(bullet, -6, 0);
    if (index + 1 < project->layer_count && layer[1].depth > layer->depth) {
        dwk_paint_text(&ui->paint, handle, DWK_TEXT_SMALL, DWK_CENTER, lit,
                       session->is_folded[index] ? "▶" : "▼");
        dwk_ui_hint(ui, handle, session->is_folded[index] ? "Unfold" : "Fold");
        session->is_folded[index] ^= dwk_ui_clicks(ui, handle);
    } else {
        dwk_paint_box(&ui->paint, dwk_centered(bullet, 7, 7), layer->is_state ? 1 : 4, lit);
    }
    dwk_cut_left(&row, 8);
    /* The colour says as much as "now", which must not take the place of a name's end. */
    const char *title = dwk_layer_title(app, index);
    if (is_current && dwk_paint_measure(&ui->paint, DWK_TEXT_BODY, title) + 34 <= row.w) {
        dwk_paint_text(&ui->paint, dwk_cut_right(&row, 30), DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_GOOD, "now");
    }
    const uint32_t ink = !is_shown    ? DWK_INK_FAINT
                         : is_current ? DWK_INK_GOOD
                         : is_active  ? DWK_INK_TEXT
                                      : DWK_INK_DIM;
    dwk_ui_name(ui, row, ink, title);
}

static void draw_layer(dwk_app *app, dwk_box row, size_t index)
{
    dwk_ui *ui = &app->ui;
    dwk_session *session = &app->session;
    const dwk_box whole = dwk_inset(row, -8, 1);
    const bool has_path = session->source.outline.rows[index].path != NULL,
               is_solo = session->solo == (int32_t)index;
    if (session->selected == (int32_t)index || (has_path && dwk_ui_hovers(ui, whole))) {
        dwk_paint_box(&ui->paint, whole, 6,
                      dwk_faded(DWK_INK_ACCENT, session->selected == (int32_t)index ? 0.2F : 0.07F));
    }
    if (small_button(ui, &row, "S", is_solo, "Solo: show only this, whatever its condition")) {
        app->editor.soloed = is_solo ? 1 : (int32_t)index + 2;
    }
    if (small_button(ui, &row, "H", session->is_hidden[index], "Hide")) {
        session->is_hidden[index] = !session->is_hidden[index];
        session->is_stale = true;
    }
    dwk_cut_right(&row, 4);
    draw_name(app, row, index);
    if (has_path && dwk_ui_clicks(ui, whole)) {
        dwk_editor_select(app, (int32_t)index);
        ui->dragged = dwk_id_of("layer", NULL);
    } else if (dwk_ui_clicks(ui, whole)) {
        dwk_app_toast(app, "This layer is written in another file; open that to change it");
    }
}

/* Where the dragged layer would land on this row, or with -1 below all rows; and the line that shows it. */
static void offer_drop(dwk_app *app, dwk_box row, int32_t index)
{
    dwk_ui *ui = &app->ui;
    dwk_load *load = &app->editor.memory;
    const char *from = dwk_editor_selection(app);
    if (ui->dragged != dwk_id_of("layer", NULL) || !is_item(from) ||
        fabsf(ui->mouse_y - ui->pressed_y) < LEAST_DRAG_POINTS ||
        !dwk_box_holds(dwk_inset(row, -40, 0), ui->mouse_x, ui->mouse_y)) {
        return;
    }
    const char *over = index >= 0 ? app->session.source.outline.rows[index].path : "";
    const bool moves_state = is_state(load, from), is_low = ui->mouse_y > row.y + row.h / 2;
    const bool is_beside = is_item(over) && is_state(load, over) == moves_state;
    const char *inside = over && (!is_beside || (is_low && !app->session.is_folded[index]))
                             ? path_within(app, over, moves_state, index < 0)
                             : NULL;
    const char *to = inside ? inside : !is_beside ? NULL : is_low ? path_after(load, over) : over;
    if (!to || dwk_path_is_within(to, from) || strcmp(to, path_after(load, from)) == 0) {
        return;
    }
    const uint32_t depth =
        index >= 0 ? app->session.source.project->layers[index].depth + (inside != NULL) : 0;
    dwk_cut_left(&row, (float)(INDENT_POINTS * SDL_min(depth, MAX_INDENTS)));
    dwk_paint_box(&ui->paint,
                  (dwk_box){row.x, row.y - 1 + (index >= 0 && (inside || is_low) ? row.h : 0), row.w, 2}, 1,
                  DWK_INK_ACCENT);
    if (!ui->is_down) {
        dwk_editor_change(app, dwk_text_move(load, dwk_editor_text(app), from, to));
        app->editor.selects = dwk_format(load, "%s", dwk_path_shifted(load, to, from, -1));
    }
}

void dwk_draw_layers(dwk_app *app, dwk_box *column)
{
    const dwk_session *session = &app->session;
    const dwk_project *project = session->source.project;
    dwk_ui_heading(&app->ui, column, "LAYERS, BOTTOM FIRST");
    uint32_t deepest = UINT32_MAX;
    for (size_t i = 0; i < project->layer_count; i++) {
        if (project->layers[i].depth <= deepest) {
            const dwk_box row = dwk_cut_top(column, ROW_POINTS);
            draw_layer(app, row, i);
            offer_drop(app, row, (int32_t)i);
            deepest = session->is_folded[i] ? project->layers[i].depth : UINT32_MAX;
        }
    }
    if (session->source.outline.root) {
        dwk_box row = dwk_cut_top(column, ROW_POINTS + 8);
        offer_drop(app, row, -1);
        draw_tools(app, dwk_cut_bottom(&row, ROW_POINTS));
    }
}
