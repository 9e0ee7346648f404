/* The panel of the selected layer's keys, or the show's own. */
#include "preview/editor/controls.h"

#include "assets/base/bundled.h"
#include "effects/registry.h"
#include "engine/inspect.h"

#include <math.h>
#include <string.h>

/* `names` has a space before and after each. */
static bool is_among(const char *name, const char *names)
{
    const char *found = strstr(names, name);
    while (found && (found[-1] != ' ' || found[strlen(name)] != ' ')) {
        found = strstr(found + 1, name);
    }
    return found != NULL;
}

static bool holds_layers(const dwk_param *key)
{
    return key->kind == DWK_PARAM_LAYERS || key->kind == DWK_PARAM_STATES || key->kind == DWK_PARAM_ITEMS;
}

static void draw_key(dwk_app *app, dwk_box *column, const char *path, const dwk_param *key)
{
    const dwk_yaml *node = dwk_editor_node(app, path);
    dwk_param shown = *key;
    /* One colour reads better as `color`, but the name that the file has stays. */
    if (dwk_takes_color(key) && !dwk_yaml_get(node, "palette") &&
        (dwk_yaml_get(node, "color") || dwk_color_of(key->initial))) {
        shown.name = "color";
    }
    const dwk_control control = dwk_control_of(app, path, &shown);
    dwk_draw_control(app, column, &control);
}

/* The keys that come with `shape` and do nothing to this one. */
static const char *idle_keys_of(dwk_app *app, const char *path, const dwk_param *keys)
{
    static const char *const idle[][2] = {{"spiral", " "},
                                          {"radial", " angle twist "},
                                          {"angular", " radius twist "},
                                          {"random", " x y radius twist "},
                                          {"order", " angle x y radius twist "},
                                          {"listed", " angle x y radius twist "}};
    if (!dwk_param_named(keys, "twist")->name) {
        return " ";
    }
    const dwk_yaml *given =
        dwk_editor_node(app, dwk_editor_origin(app, dwk_format(&app->ui.scratch, "%s/shape", path)));
    const char *choices = dwk_param_named(keys, "shape")->initial;
    const char *shape =
        given ? given->text : dwk_format(&app->ui.scratch, "%.*s", (int)strcspn(choices, " |"), choices);
    for (size_t i = 0; i < DWK_COUNT(idle); i++) {
        if (dwk_word_is(shape, idle[i][0])) {
            return idle[i][1];
        }
    }
    return " twist ";
}

static void draw_keys(dwk_app *app, dwk_box *column, const char *path, const dwk_param *keys)
{
    const char *idle = idle_keys_of(app, path, keys);
    for (const dwk_param *key = keys; key->name; key++) {
        const bool is_alias = key != keys && dwk_takes_color(key - 1) && strcmp(key->name, "color") == 0;
        const bool is_idle =
            is_among(key->name, idle) && !dwk_yaml_get(dwk_editor_node(app, path), key->name);
        if (!holds_layers(key) && !is_alias && !is_idle &&
            !is_among(key->name, " name version inputs params with ")) {
            draw_key(app, column, path, key);
        }
    }
}

static const dwk_effect_info *effect_of(const dwk_yaml *layer)
{
    const dwk_yaml *name = dwk_yaml_get(layer, "effect");
    const dwk_effect_info *const *info = dwk_effect_infos;
    while (*info && !(name && dwk_word_is(name->text, (*info)->effect->name))) {
        info++;
    }
    return *info;
}

/* The keys that the new effect takes too stay, if they mean the same there. */
static void change_effect(dwk_app *app, const char *path, const char *layer)
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_yaml *old = dwk_editor_node(app, path), *fresh = dwk_yaml_parse(scratch, layer, NULL);
    const dwk_param *kept = dwk_written_keys(scratch, effect_of(fresh));
    for (size_t i = 0; i < fresh->count; i++) {
        if (i == 0 || !dwk_yaml_get(old, fresh->keys[i]->text)) {
            dwk_editor_set(app, dwk_format(scratch, "%s/%s", path, fresh->keys[i]->text),
                           dwk_yaml_flow(scratch, fresh->items[i]));
        }
    }
    for (const dwk_param *key = dwk_written_keys(scratch, effect_of(old)); key->name; key++) {
        const dwk_param *same = dwk_param_named(kept, key->name);
        const dwk_yaml *value = dwk_yaml_get(old, key->name);
        const bool stays =
            value && same->name &&
            (same->kind == DWK_PARAM_CHOICE
                 ? strstr(same->initial, value->text) != NULL
                 : same->kind == key->kind || (dwk_is_color(same->kind) && dwk_color_of(value->text)));
        if (value && !stays) {
            dwk_editor_remove(app, dwk_format(scratch, "%s/%s", path, key->name));
        }
    }
}

static void draw_effect(dwk_app *app, dwk_box *column, const char *path, const dwk_effect_info *info)
{
    dwk_box box = dwk_control_row(app, column, "effect", info->help, true);
    dwk_cut_right(&box, 21);
    const char *name = info->effect->name;
    const char *chosen = dwk_ui_dropdown(&app->ui, box, dwk_id_of(path, "effect"), name, DWK_INK_TEXT)
                             ? dwk_choose_layer(app, true, name)
                             : NULL;
    if (chosen) {
        change_effect(app, path, chosen);
    }
    draw_keys(app, column, path, dwk_written_keys(&app->ui.scratch, info));
}

/* The keys that every layer has: the usual ones and those that are given, and the rest on request. */
static void draw_common(dwk_app *app, dwk_box *column, const char *path, bool is_filter)
{
    const dwk_yaml *node = dwk_editor_node(app, path);
    const char *usual = is_filter ? " opacity leds when " : " blend opacity brightness leds when ";
    dwk_ui_heading(&app->ui, column, "AS A LAYER");
    for (int is_usual = 1; is_usual >= 0; is_usual--) {
        for (const dwk_param *key = dwk_layer_record.keys; key->name; key++) {
            if (is_among(key->name, usual) == is_usual && strcmp(key->name, "name") != 0 &&
                (is_usual || app->editor.shows_all_keys || dwk_yaml_get(node, key->name))) {
                draw_key(app, column, path, key);
            }
        }
    }
    dwk_cut_top(column, 6);
    app->editor.shows_all_keys ^=
        dwk_ui_button(&app->ui, dwk_cut_top(column, 24), DWK_TEXT_SMALL,
                      app->editor.shows_all_keys ? "Fewer keys" : "More: timing, place, mask…", false);
}

static void draw_layer(dwk_app *app, dwk_box *column, const char *path)
{
    const dwk_yaml *node = dwk_editor_node(app, path);
    const dwk_effect_info *info = effect_of(node);
    dwk_cut_top(column, 6);
    if (node->kind == DWK_YAML_SCALAR) {
        dwk_control item = dwk_control_of(app, path, dwk_include_record.keys);
        item.path = path;
        dwk_draw_control(app, column, &item);
        return;
    }
    if (app->session.source.project->layers[app->session.selected].is_state) {
        draw_keys(app, column, path,
                  (dwk_path_index(path) != SIZE_MAX ? &dwk_state_record : &dwk_part_record)->keys);
        return;
    }
    if (info) {
        draw_effect(app, column, path, info);
    }
    for (size_t i = 0; i < DWK_LAYER_KIND_COUNT && !info; i++) {
        if (dwk_yaml_get(node, dwk_layer_kinds[i]->keys->name)) {
            draw_keys(app, column, path, dwk_layer_kinds[i]->keys);
        }
    }
    const dwk_yaml *included =
        dwk_editor_node(app, dwk_editor_origin(app, dwk_format(&app->ui.scratch, "%s/include", path)));
    const char *file =
        included ? dwk_bundled_find(&app->ui.scratch, "shows", included->text, included->place) : NULL;
    if (file) {
        dwk_draw_params(app, column, dwk_format(&app->ui.scratch, "%s/with", path),
                        dwk_yaml_get(dwk_yaml_read(&app->ui.scratch, file, included->place), "params"));
    }
    draw_common(app, column, path, info && (info->effect->traits & DWK_EFFECT_FILTER));
}

static void draw_show(dwk_app *app, dwk_box *column)
{
    const dwk_yaml *params = dwk_editor_node(app, "/params");
    dwk_cut_top(column, 6);
    draw_keys(app, column, "", dwk_show_record.keys);
    dwk_draw_params(app, column, "/params", params);
    dwk_draw_declared_inputs(app, column);
}

/* The name, and what can be done to the whole of it. */
static void draw_title(dwk_app *app, dwk_box row, const char *path)
{
    dwk_ui *ui = &app->ui;
    const dwk_session *session = &app->session;
    const dwk_yaml *node = dwk_editor_node(app, path), *name = dwk_yaml_get(node, "name");
    const char *label = *path ? session->source.project->layers[session->selected].name : "The show's name";
    if (dwk_ui_tool(ui, dwk_cut_right(&row, 26), "×", "Close", true)) {
        dwk_editor_select(app, -1);
    }
    dwk_cut_right(&row, 4);
    if (*path) {
        if (dwk_ui_tool(ui, dwk_cut_right(&row, 54), "Delete", "Take it out of the show", true)) {
            dwk_editor_remove(app, path);
            app->editor.selects = "/";
        }
        dwk_cut_right(&row, 4);
        if (dwk_ui_tool(ui, dwk_cut_right(&row, 46), "Copy", "Add another like it",
                        dwk_path_index(path) != SIZE_MAX)) {
            app->editor.selects = dwk_path_shifted(&app->editor.memory, path, path, 1);
            dwk_editor_insert(app, app->editor.selects, dwk_yaml_flow(&ui->scratch, node));
        }
        dwk_cut_right(&row, 4);
    }
    const char *at = dwk_format(&ui->scratch, "%s/name", path);
    dwk_ui_hint(ui, row, "Its name");
    const char *typed =
        dwk_ui_field(ui, row, dwk_id_of(at, NULL), name ? name->text : "", label, DWK_INK_TEXT);
    if (typed) {
        dwk_editor_change(app, *typed ? dwk_text_set(&app->editor.memory, dwk_editor_text(app), at,
                                                     dwk_yaml_quote(&ui->scratch, typed))
                                      : dwk_text_remove(&app->editor.memory, dwk_editor_text(app), at));
    }
}

/* Changes to a layer that is not playing cannot be seen, so this offers to play it. */
static void draw_solo(dwk_app *app, dwk_box *panel)
{
    dwk_ui *ui = &app->ui;
    const dwk_session *session = &app->session;
    const size_t row = (size_t)session->selected;
    const bool is_solo = session->solo == session->selected;
    if (!is_solo && dwk_session_shows(session, row) &&
        dwk_inspect_is_active(dwk_timeline_scene(session->player),
                              session->source.project->layers[row].node)) {
        return;
    }
    dwk_box box = dwk_inset(dwk_cut_bottom(panel, 38), 12, 7);
    dwk_paint_box(&ui->paint, dwk_cut_bottom(panel, 1), 0, DWK_INK_RULE);
    if (dwk_ui_button(ui, dwk_cut_right(&box, 100), DWK_TEXT_BODY, is_solo ? "Show all" : "Show it alone",
                      is_solo)) {
        app->editor.soloed = is_solo ? 1 : session->selected + 2;
    }
    dwk_paint_text(&ui->paint, box, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_DIM,
                   is_solo ? "Only this is shown." : "Not in the picture now.");
}

void dwk_draw_properties(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    dwk_paint_box(&ui->paint, dwk_cut_left(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    if (dwk_editor_selection(app)) {
        draw_title(app, dwk_inset(dwk_cut_top(&box, 44), 12, 9), dwk_editor_selection(app));
    }
    const char *path = dwk_editor_selection(app);
    if (!path) {
        return;
    }
    dwk_paint_box(&ui->paint, dwk_cut_top(&box, 1), 0, DWK_INK_RULE);
    if (*path) {
        draw_solo(app, &box);
    }
    const SDL_Rect clip = dwk_paint_clip(&ui->paint, box);
    const float top = box.y - dwk_ui_scroll(ui, box, editor->height, &editor->scroll);
    dwk_box column = {box.x + 12, top, box.w - 22, INFINITY};
    if (*path) {
        draw_layer(app, &column, path);
    } else {
        draw_show(app, &column);
    }
    ui->needs_pass |= fabsf(editor->height - (column.y - top + 12)) > 0.5F;
    editor->height = column.y - top + 12;
    ui->paint.clip = clip;
}
