/* Keys that move: by keyframes, or by following an input. */
#include "preview/editor/controls.h"

#include <string.h>

/* The inputs that a key of this kind can follow. */
static const char *const *input_names(dwk_app *app, uint32_t kind)
{
    const dwk_project *project = app->session.source.project;
    const char **names = dwk_alloc(&app->ui.scratch, project->input_count + 1, sizeof *names), **end = names;
    for (const dwk_project_input *input = project->inputs;
         input != DWK_END(project->inputs, project->input_count); input++) {
        if (input->type == DWK_INPUT_NUMBER || (input->type == DWK_INPUT_COLOR && dwk_is_color(kind))) {
            *end++ = input->name;
        }
    }
    return names;
}

/* A number needs colours to choose from, where a colour is one itself. */
static const char *binding_to(dwk_app *app, const dwk_control *control, const char *name,
                              const char *constant)
{
    const char *const *number = input_names(app, DWK_PARAM_NUMBER);
    while (*number && strcmp(*number, name) != 0) {
        number++;
    }
    return dwk_format(&app->ui.scratch,
                      *number && dwk_is_color(control->param.kind) ? "{input: %s, to: [black, %s]}"
                                                                   : "{input: %s}",
                      name, constant);
}

static bool is_keyed(const dwk_yaml *node)
{
    return dwk_yaml_get(node, "keys") != NULL;
}

/* What a key is when it stops moving, or starts to. */
static const char *constant_of(dwk_app *app, const dwk_control *control)
{
    const dwk_yaml *value = dwk_control_value(app, control);
    if (value && value->kind == DWK_YAML_MAP) {
        value = is_keyed(value) ? dwk_yaml_at(value, "/keys/0/value") : dwk_yaml_at(value, "/to/1");
    }
    if (dwk_is_color(control->param.kind)) {
        return dwk_first_color(app, value);
    }
    double number;
    const bool is_plain = value && (control->param.kind == DWK_PARAM_FLAG ||
                                    dwk_number_read(control->param.kind, value->text, &number));
    return is_plain ? dwk_yaml_flow(&app->ui.scratch, value) : dwk_is_time(control->param.kind) ? "1s" : "1";
}

void dwk_draw_source(dwk_app *app, dwk_box box, const dwk_control *control)
{
    dwk_ui *ui = &app->ui;
    dwk_load *scratch = &ui->scratch;
    const dwk_yaml *node = dwk_editor_node(app, control->path);
    const bool is_removable = node && !control->is_needed, moves = node && node->kind == DWK_YAML_MAP;
    if (control->is_constant) {
        if (is_removable) {
            dwk_paint_text(&ui->paint, box, DWK_TEXT_BODY, DWK_CENTER,
                           dwk_ui_hovers(ui, box) ? DWK_INK_TEXT : DWK_INK_FAINT, "×");
            dwk_ui_hint(ui, box, "Back to the default");
        }
        if (is_removable && dwk_ui_clicks(ui, box)) {
            dwk_editor_remove(app, control->path);
        }
        return;
    }
    dwk_paint_text(&ui->paint, box, DWK_TEXT_BODY, DWK_CENTER,
                   moves                    ? DWK_INK_WARNING
                   : dwk_ui_hovers(ui, box) ? DWK_INK_TEXT
                                            : DWK_INK_DIM,
                   moves ? "◆" : "◇");
    dwk_ui_hint(ui, box, "Animate it, or let it follow an input");
    if (!dwk_ui_opens_menu(ui, box, dwk_id_of(control->path, "source"))) {
        return;
    }
    const char *const *inputs = input_names(app, control->param.kind), *constant = constant_of(app, control);
    dwk_menu_item *items = dwk_alloc(scratch, app->session.source.project->input_count + 3, sizeof *items);
    size_t count = 0;
    items[count++] = (dwk_menu_item){"Constant", NULL, NULL, constant};
    items[count++] = (dwk_menu_item){
        "Keyframes", NULL, NULL,
        dwk_format(scratch, "{keys: [{at: 0s, value: %s}, {at: 2s, value: %s}], repeat: ping-pong}", constant,
                   constant)};
    for (; *inputs; inputs++) {
        items[count++] = (dwk_menu_item){dwk_format(scratch, "Follow %s", *inputs), NULL, NULL,
                                         binding_to(app, control, *inputs, constant)};
    }
    items[count].label = "Back to the default";
    const dwk_yaml *followed = dwk_yaml_get(node, "input");
    const char *current =
        followed ? dwk_format(scratch, "Follow %s", followed->text) : items[is_keyed(node)].label;
    const int choice = dwk_ui_menu(ui, items, count + is_removable, current);
    if (choice == (int)count) {
        dwk_editor_remove(app, control->path);
    } else if (choice >= 0 && (strcmp(items[choice].label, current) != 0 ||
                               (choice == 0 && !dwk_is_color(control->param.kind)))) {
        dwk_control_set(app, control, items[choice].context);
        dwk_editor_note(app->editor.keyframe, dwk_format(scratch, "%s/keys/1", control->path));
    }
}

static void draw_member(dwk_app *app, dwk_box *column, const char *path, const dwk_record *record,
                        const char *key)
{
    const dwk_control control = dwk_control_of(app, path, dwk_param_named(record->keys, key));
    dwk_draw_control(app, column, &control);
}

/* A control for a constant of the same kind as `like`. */
static dwk_control part_of(const dwk_control *like, const char *path, const char *label)
{
    dwk_control part = {path, label, like->param, NULL, like->min, like->max, true, true};
    part.param.kind = dwk_is_color(part.param.kind) ? DWK_PARAM_COLOR : part.param.kind;
    return part;
}

void dwk_draw_keyframes(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    dwk_ui *ui = &app->ui;
    const char *list = dwk_format(&ui->scratch, "%s/keys", control->path);
    const size_t count = dwk_editor_node(app, list)->count;
    const bool is_selected =
        dwk_path_is_within(app->editor.keyframe, list) && dwk_path_index(app->editor.keyframe) < count;
    const size_t index = is_selected ? dwk_path_index(app->editor.keyframe) : 0;
    const char *path = dwk_format(&ui->scratch, "%s/%zu", list, index);
    if (dwk_ui_tool(ui, dwk_cut_right(&box, 24), "−", "Delete this keyframe", count > 1)) {
        dwk_editor_remove(app, path);
    }
    dwk_cut_right(&box, 6);
    for (int by = -1; by <= 1; by += 2) {
        if (dwk_ui_tool(ui, (by < 0 ? dwk_cut_left : dwk_cut_right)(&box, 24), by < 0 ? "‹" : "›", NULL,
                        by < 0 ? index > 0 : index + 1 < count)) {
            dwk_editor_note(app->editor.keyframe,
                            dwk_format(&ui->scratch, "%s/%zu", list, by < 0 ? index - 1 : index + 1));
        }
    }
    dwk_paint_text(&ui->paint, box, DWK_TEXT_SMALL, DWK_CENTER, DWK_INK_WARNING,
                   dwk_format(&ui->scratch, "key %zu of %zu", index + 1, count));
    draw_member(app, column, path, &dwk_keyframe_record, "at");
    const dwk_control value = part_of(control, dwk_format(&ui->scratch, "%s/value", path), "value");
    dwk_draw_control(app, column, &value);
    if (index > 0) {
        draw_member(app, column, path, &dwk_keyframe_record, "ease");
    }
    draw_member(app, column, control->path, &dwk_keyed_record, "repeat");
}

void dwk_draw_pair(dwk_app *app, dwk_box *column, const dwk_control *pair, const char *whole,
                   const char *const labels[2])
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_yaml *node = dwk_editor_node(app, pair->path), *halves = dwk_yaml_parse(scratch, whole, NULL);
    for (size_t i = 0; i < 2 && halves && halves->count == 2; i++) {
        dwk_control half = part_of(pair, dwk_format(scratch, "%s/%zu", pair->path, i), labels[i]);
        half.is_constant = pair->is_constant;
        half.holder = node && node->kind == DWK_YAML_LIST ? NULL : whole;
        half.param.initial = halves->items[i]->text;
        dwk_draw_control(app, column, &half);
    }
}

void dwk_draw_binding(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_control input =
        dwk_control_of(app, control->path, dwk_param_named(dwk_bound_record.keys, "input"));
    const char *chosen =
        dwk_ui_choose(&app->ui, box, dwk_id_of(input.path, NULL), input_names(app, control->param.kind),
                      dwk_control_text(app, &input), DWK_INK_WARNING);
    if (chosen) {
        dwk_control_set(app, &input, chosen);
    }
    dwk_control to = part_of(control, dwk_format(scratch, "%s/to", control->path), "to");
    if (dwk_is_color(control->param.kind)) {
        const dwk_yaml *first = dwk_yaml_at(dwk_editor_node(app, to.path), "/0");
        const bool has_palettes = first && first->kind != DWK_YAML_MAP && !dwk_color_of(first->text) &&
                                  strcmp(first->text, "transparent") != 0;
        to.param.kind = has_palettes ? DWK_PARAM_ANY : DWK_PARAM_PALETTE;
        if (dwk_editor_node(app, to.path)) {
            dwk_draw_control(app, column, &to);
        }
    } else {
        to.param.help = "The value when the input is at that end of its range.";
        dwk_draw_pair(app, column, &to,
                      dwk_is_time(to.param.kind)         ? "[0s, 1s]"
                      : to.param.kind == DWK_PARAM_ANGLE ? "[0, 360]"
                                                         : "[0, 1]",
                      (const char *const[]){"at its low", "at its high"});
    }
    if (dwk_yaml_get(dwk_editor_node(app, control->path), "from")) {
        draw_member(app, column, control->path, &dwk_bound_record, "from");
    }
    draw_member(app, column, control->path, &dwk_bound_record, "smooth");
    if (control->param.kind == DWK_PARAM_ANGLE || dwk_yaml_get(dwk_editor_node(app, control->path), "wrap")) {
        draw_member(app, column, control->path, &dwk_bound_record, "wrap");
    }
}
