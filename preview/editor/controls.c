#include "preview/editor/controls.h"

#include "assets/base/bundled.h"
#include "assets/show/easing.h"

#include <math.h>
#include <string.h>

#define LABEL_POINTS 80
#define NUMBER_POINTS 54
#define INDENT_POINTS 10

const dwk_param *dwk_param_named(const dwk_param *params, const char *name)
{
    while (params->name && strcmp(params->name, name) != 0) {
        params++;
    }
    return params;
}

dwk_control dwk_control_of(dwk_app *app, const char *path, const dwk_param *param)
{
    return (dwk_control){.path = dwk_format(&app->ui.scratch, "%s/%s", path, param->name),
                         .label = param->name,
                         .param = *param,
                         .is_constant = param->kind > DWK_PARAM_PALETTE || param->kind == DWK_PARAM_CHOICE,
                         .is_needed = !param->initial};
}

const dwk_yaml *dwk_control_value(dwk_app *app, const dwk_control *control)
{
    const dwk_yaml *node = dwk_editor_node(app, control->path);
    const char *initial = control->param.initial;
    if (node || !initial || !*initial) {
        return node;
    }
    dwk_load *scratch = &app->ui.scratch;
    dwk_yaml *scalar = dwk_alloc(scratch, 1, sizeof *scalar);
    scalar->text = dwk_format(scratch, "%.*s", (int)strcspn(initial, "|"), initial);
    return *initial == '[' ? dwk_yaml_parse(scratch, initial, NULL) : scalar;
}

const char *dwk_control_text(dwk_app *app, const dwk_control *control)
{
    const dwk_yaml *value = dwk_control_value(app, control);
    return !value                           ? ""
           : value->kind == DWK_YAML_SCALAR ? value->text
                                            : dwk_yaml_flow(&app->ui.scratch, value);
}

uint32_t dwk_control_ink(const dwk_app *app, const dwk_control *control)
{
    return dwk_editor_node(app, control->path) ? DWK_INK_TEXT : DWK_INK_DIM;
}

void dwk_control_set(dwk_app *app, const dwk_control *control, const char *value)
{
    if (control->holder) {
        dwk_editor_set(app, dwk_path_parent(&app->ui.scratch, control->path), control->holder);
    }
    dwk_editor_set(app, control->path, value);
}

dwk_box dwk_control_row(dwk_app *app, dwk_box *column, const char *label, const char *help, bool is_given)
{
    dwk_box row = dwk_inset(dwk_cut_top(column, DWK_CONTROL_POINTS), 0, 2);
    const dwk_box name = dwk_cut_left(&row, LABEL_POINTS);
    const bool is_long = dwk_paint_measure(&app->ui.paint, DWK_TEXT_BODY, label) > name.w - 4;
    dwk_paint_text(&app->ui.paint, name, is_long ? DWK_TEXT_SMALL : DWK_TEXT_BODY, DWK_LEFT,
                   is_given ? DWK_INK_TEXT : DWK_INK_DIM, label);
    dwk_ui_hint(&app->ui, name, help);
    return row;
}

void dwk_draw_typed(dwk_app *app, dwk_box box, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const uint32_t kind = control->param.kind;
    const dwk_yaml *old = dwk_editor_node(app, control->path);
    const char *key = dwk_path_last(control->path);
    const char *none = strcmp(key, "leds") == 0 ? "all" : strcmp(key, "when") == 0 ? "always" : "none";
    const char *typed = dwk_ui_field(&app->ui, box, dwk_id_of(control->path, "field"),
                                     dwk_control_text(app, control), none, dwk_control_ink(app, control));
    double number;
    if (!typed) {
        return;
    }
    if (!*typed && old && !control->is_needed) {
        dwk_editor_remove(app, control->path);
    } else if (dwk_is_time(kind) && dwk_parse_number(typed, DWK_UNIT_NUMBER, &number)) {
        dwk_control_set(app, control, dwk_format(scratch, "%s%s", typed, fabs(number) >= 20 ? "ms" : "s"));
    } else if (kind == DWK_PARAM_NAMES && *typed != '[') {
        dwk_control_set(app, control, dwk_format(scratch, "[%s]", typed));
    } else {
        const bool is_yaml =
            strchr("[{", *typed) && *typed &&
            ((old && old->kind != DWK_YAML_SCALAR) || kind == DWK_PARAM_NAMES || kind == DWK_PARAM_MAP);
        dwk_control_set(app, control, is_yaml ? typed : dwk_yaml_quote(scratch, typed));
    }
}

static void draw_number(dwk_app *app, dwk_box box, const dwk_control *control)
{
    const char *text = dwk_control_text(app, control);
    double value;
    /* An input's name or an expression gets the whole row, and so does any number while it is typed. */
    if ((*text && !dwk_number_read(control->param.kind, text, &value)) ||
        app->ui.typing.owner == dwk_id_of(control->path, "field")) {
        dwk_draw_typed(app, box, control);
        return;
    }
    dwk_draw_typed(app, dwk_cut_right(&box, NUMBER_POINTS), control);
    dwk_cut_right(&box, 8);
    const char *slid = dwk_number_slider(app, box, control, text);
    if (slid) {
        dwk_control_set(app, control, slid);
    }
}

static const char *const *show_names(dwk_app *app)
{
    size_t count;
    const char *const *names = dwk_bundled_names(&app->ui.scratch, "shows", &count);
    return dwk_grow(&app->ui.scratch, (void *)names, count, sizeof *names);
}

/* The words that a key takes, which end with NULL; or NULL if it takes more than words. */
static const char *const *words_of(dwk_app *app, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const char *name = control->param.name;
    static const char *const closed[] = {NULL};
    if (control->param.kind == DWK_PARAM_CHOICE) {
        return dwk_choices(scratch, control->param.initial);
    }
    return strcmp(name, "blend") == 0                 ? dwk_blend_names(scratch)
           : strcmp(name, "ease") == 0                ? dwk_easing_names(scratch)
           : strcmp(name, "gamma") == 0               ? dwk_choices(scratch, "srgb|cie1931|linear|2.2")
           : strcmp(name, "include") != 0             ? NULL
           : app->ui.menu.owner || app->ui.is_pressed ? show_names(app)
                                                      : closed; /* listing them reads a folder */
}

static void draw_place(dwk_app *app, dwk_box *column, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_yaml *value = dwk_control_value(app, control);
    const char *one = dwk_yaml_flow(scratch, value), *name = control->param.name;
    dwk_control pair = *control;
    pair.param.kind = DWK_PARAM_NUMBER;
    pair.is_constant = false;
    pair.min = strcmp(name, "move") == 0 ? -1 : 0;
    pair.max = strcmp(name, "move") == 0 || strcmp(name, "pivot") == 0 ? 1 : 4;
    dwk_draw_pair(
        app, column, &pair, value->kind == DWK_YAML_LIST ? one : dwk_format(scratch, "[%s, %s]", one, one),
        (const char *const[]){dwk_format(scratch, "%s x", name), dwk_format(scratch, "%s y", name)});
}

/* For a state's transition, the time of its switch's, which it has until it is given its own; else NULL. */
static const char *inherited_time(dwk_app *app, const char *path)
{
    dwk_load *scratch = &app->ui.scratch;
    const char *list = dwk_path_parent(scratch, dwk_path_parent(scratch, path));
    if (strcmp(dwk_path_last(list), "states") != 0) {
        return NULL;
    }
    const dwk_yaml *node = dwk_yaml_get(dwk_editor_node(app, dwk_path_parent(scratch, list)), "transition");
    node = node && node->kind == DWK_YAML_MAP ? dwk_yaml_get(node, "duration") : node;
    return node ? node->text : NULL;
}

/* A time alone is a fade. Any other key makes it a map. */
static void draw_transition(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    const dwk_yaml *node = dwk_editor_node(app, control->path);
    const bool is_map = node && node->kind == DWK_YAML_MAP;
    dwk_control duration = is_map ? dwk_control_of(app, control->path, dwk_transition_record.keys) : *control;
    duration.param.kind = DWK_PARAM_DURATION;
    const char *inherited = node ? NULL : inherited_time(app, control->path);
    duration.param.initial = inherited ? inherited : duration.param.initial;
    draw_number(app, box, &duration);
    for (const dwk_param *key = dwk_transition_record.keys + 1; node && key->name; key++) {
        dwk_control part = dwk_control_of(app, control->path, key);
        part.holder =
            is_map ? NULL
                   : dwk_format(&app->ui.scratch, "{duration: %s}", dwk_yaml_flow(&app->ui.scratch, node));
        part.param.kind = strcmp(key->name, "angle") == 0 ? DWK_PARAM_ANGLE : key->kind;
        if (key->kind == DWK_PARAM_CHOICE || dwk_yaml_get(node, "type")) {
            dwk_draw_control(app, column, &part);
        }
    }
}

/* A mask, an intro or an outro. Once it is there, it is a row of the list of layers. */
static void draw_attachment(dwk_app *app, dwk_box box, const dwk_control *control)
{
    const bool is_there = dwk_editor_node(app, control->path) != NULL;
    const char *added = NULL;
    if (!is_there && control->param.kind == DWK_PARAM_LAYER) {
        added = dwk_ui_dropdown(&app->ui, box, dwk_id_of(control->path, NULL), "none", DWK_INK_DIM)
                    ? dwk_choose_layer(app, false, NULL)
                    : NULL;
    } else if (dwk_ui_tool(&app->ui, box, is_there ? "Select it" : "Add one", NULL, true)) {
        added = is_there ? NULL : "{duration: 1s, layers: []}";
        dwk_editor_select(app, is_there ? dwk_outline_find(&app->session.source.outline, control->path)
                                        : app->session.selected);
    }
    if (added) {
        dwk_control_set(app, control, added);
        app->editor.selects = dwk_format(&app->editor.memory, "%s", control->path);
    }
}

static void draw_leds(dwk_app *app, dwk_box box, const dwk_control *control)
{
    const bool is_picking = strcmp(app->editor.picked, control->path) == 0;
    const dwk_box button = dwk_cut_right(&box, NUMBER_POINTS);
    dwk_ui_hint(&app->ui, button, "Pick them on the board");
    if (dwk_ui_button(&app->ui, button, DWK_TEXT_BODY, is_picking ? "Done" : "Pick", is_picking)) {
        dwk_editor_note(app->editor.picked, is_picking ? "" : control->path);
        app->view = app->view == DWK_VIEW_CHIPS ? DWK_VIEW_HARDWARE : app->view;
    }
    dwk_cut_right(&box, 4);
    dwk_draw_typed(app, box, control);
}

static void draw_plain(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    const uint32_t kind = control->param.kind;
    const char *name = control->param.name, *text = dwk_control_text(app, control);
    const char *const *words = words_of(app, control);
    if (words) {
        const char *chosen = dwk_ui_choose(&app->ui, box, dwk_id_of(control->path, NULL), words, text,
                                           dwk_control_ink(app, control));
        if (chosen) {
            dwk_control_set(app, control, dwk_yaml_quote(&app->ui.scratch, chosen));
        }
        /* Another show has other parameters. */
        const char *with =
            dwk_format(&app->ui.scratch, "%s/with", dwk_path_parent(&app->ui.scratch, control->path));
        if (chosen && strcmp(name, "include") == 0 && strcmp(chosen, text) != 0 &&
            dwk_editor_node(app, with)) {
            dwk_editor_remove(app, with);
        }
    } else if (kind == DWK_PARAM_FLAG || kind == DWK_PARAM_BOOLEAN) {
        const bool is_on = dwk_yaml_flag(&app->ui.scratch, dwk_control_value(app, control), false);
        if (dwk_ui_toggle(&app->ui, dwk_cut_left(&box, 32), "", is_on)) {
            dwk_control_set(app, control, is_on ? "false" : "true");
        }
    } else if (dwk_is_number(kind)) {
        draw_number(app, box, control);
    } else if (dwk_is_color(kind)) {
        (kind == DWK_PARAM_COLOR ? dwk_draw_color : dwk_draw_palette)(app, column, box, control);
    } else if (kind == DWK_PARAM_LAYER || kind == DWK_PARAM_PART) {
        draw_attachment(app, box, control);
    } else if (strcmp(name, "leds") == 0 || strcmp(name, "except") == 0) {
        draw_leds(app, box, control);
    } else if (strcmp(name, "when") == 0) {
        dwk_draw_condition(app, column, box, control);
    } else if (kind == DWK_PARAM_TEXT) {
        dwk_draw_wording(app, box, control);
    } else {
        (strcmp(name, "on") == 0 ? dwk_draw_trigger : dwk_draw_typed)(app, box, control);
    }
}

void dwk_draw_control(dwk_app *app, dwk_box *column, const dwk_control *control)
{
    dwk_control shared = *control;
    shared.path = dwk_editor_origin(app, control->path);
    if (shared.path != control->path) {
        shared.is_needed = true;
        shared.holder = NULL;
        shared.param.help =
            dwk_format(&app->ui.scratch, "The show's parameter $%s. %s", dwk_path_last(shared.path),
                       control->param.help ? control->param.help : "");
        control = &shared;
    }
    if (control->param.kind == DWK_PARAM_PAIR) {
        draw_place(app, column, control);
        return;
    }
    const dwk_yaml *node = dwk_editor_node(app, control->path);
    dwk_box box = dwk_control_row(app, column, control->label, control->param.help, node != NULL);
    dwk_draw_source(app, dwk_cut_right(&box, 18), control);
    dwk_cut_right(&box, 3);
    dwk_box inner = {column->x + INDENT_POINTS, column->y, column->w - INDENT_POINTS, INFINITY};
    if (control->param.kind == DWK_PARAM_TRANSITION) {
        draw_transition(app, &inner, box, control);
    } else if (!control->is_constant && dwk_yaml_at(node, "/keys/0")) {
        dwk_draw_keyframes(app, &inner, box, control);
    } else if (!control->is_constant && dwk_yaml_get(node, "input")) {
        dwk_draw_binding(app, &inner, box, control);
    } else {
        draw_plain(app, &inner, box, control);
    }
    if (inner.y > column->y) {
        dwk_paint_box(&app->ui.paint, (dwk_box){column->x + 1, column->y + 2, 2, inner.y - column->y - 4}, 1,
                      DWK_INK_HOVER);
        column->y = inner.y + 4;
    }
}
