/* What a show declares: its inputs and its parameters. */
#include "preview/editor/controls.h"

#include "assets/show/palettes.h"
#include "effects/registry.h"

#include <string.h>

enum {
    NUMBER,
    CHOICES,
    COLOR,
    TEXT
};

static const char *const type_names[] = {"number", "choices", "colour", "text", NULL};

static const struct {
    const char *fresh;
    uint8_t value_kind;
    const char *keys[5]; /* ends with NULL */
} types[] = {[NUMBER] = {"0", DWK_PARAM_SCALAR, {"value", "min", "max", "step"}},
             [CHOICES] = {"{choices: [first, second]}", DWK_PARAM_STRING, {"choices", "value"}},
             [COLOR] = {"{type: color, value: white}", DWK_PARAM_COLOR, {"value"}},
             [TEXT] = {"{type: text, value: Hello}", DWK_PARAM_STRING, {"value", "length"}}};

static size_t type_of(const dwk_yaml *input)
{
    const dwk_yaml *type = dwk_yaml_get(input, "type");
    return dwk_yaml_get(input, "choices")     ? CHOICES
           : !type                            ? NUMBER
           : dwk_word_is(type->text, "color") ? COLOR
           : dwk_word_is(type->text, "text")  ? TEXT
                                              : NUMBER;
}

static double number_at(const dwk_yaml *input, const char *key, double fallback)
{
    const dwk_yaml *node = dwk_yaml_get(input, key);
    dwk_parse_number(node ? node->text : "", DWK_UNIT_NUMBER, &fallback);
    return fallback;
}

static void draw_input(dwk_app *app, dwk_box *column, const char *name, const dwk_yaml *node)
{
    dwk_ui *ui = &app->ui;
    const char *path = dwk_format(&ui->scratch, "/inputs/%s", name);
    const size_t type = type_of(node);
    dwk_box row = dwk_inset(dwk_cut_top(column, DWK_CONTROL_POINTS + 8), 0, 6);
    if (dwk_ui_tool(ui, dwk_cut_right(&row, 66), "Remove", NULL, true)) {
        dwk_editor_remove(app, path);
    }
    dwk_cut_right(&row, 4);
    const char *chosen = dwk_ui_choose(ui, dwk_cut_right(&row, 84), dwk_id_of(path, "type"), type_names,
                                       type_names[type], DWK_INK_TEXT);
    for (size_t i = 0; i < DWK_COUNT(types); i++) {
        if (chosen == type_names[i] && i != type) {
            dwk_editor_set(app, path, types[i].fresh);
        }
    }
    dwk_paint_text(&ui->paint, row, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_ACCENT, name);
    for (const char *const *key = types[type].keys; *key; key++) {
        dwk_control control = dwk_control_of(app, path, dwk_param_named(dwk_input_record.keys, *key));
        const bool is_value = strcmp(*key, "value") == 0;
        control.min = is_value ? number_at(node, "min", 0) : 0;
        control.max = is_value ? number_at(node, "max", 1) : strcmp(*key, "step") == 0 ? 10 : 100;
        if (is_value && type != NUMBER) {
            control.param.kind = types[type].value_kind;
            control.param.initial = type == COLOR ? "white" : "";
        }
        if (node->kind != DWK_YAML_MAP) {
            control.holder =
                is_value ? NULL : dwk_format(&ui->scratch, "{value: %s}", dwk_yaml_flow(&ui->scratch, node));
            control.path = is_value ? path : control.path;
            control.is_needed = is_value;
        }
        dwk_draw_control(app, column, &control);
    }
}

void dwk_draw_declared_inputs(dwk_app *app, dwk_box *column)
{
    dwk_ui *ui = &app->ui;
    const dwk_yaml *inputs = dwk_editor_node(app, "/inputs");
    dwk_ui_heading(ui, column, "INPUTS, WHICH THE PRODUCT SETS");
    const char *name =
        dwk_ui_field(ui, dwk_inset(dwk_cut_top(column, DWK_CONTROL_POINTS), 0, 2),
                     dwk_id_of("new input", NULL), "", "Type the name of a new input", DWK_INK_TEXT);
    if (name && (dwk_yaml_get(inputs, name) || strchr(name, '/'))) {
        dwk_app_toast(app, "Not changed: '%s' cannot name another input; choose another word", name);
    } else if (name) {
        dwk_editor_set(app, dwk_format(&ui->scratch, "/inputs/%s", name), types[NUMBER].fresh);
    }
    for (size_t i = 0; inputs && inputs->kind == DWK_YAML_MAP && i < inputs->count; i++) {
        draw_input(app, column, inputs->keys[i]->text, inputs->items[i]);
    }
}

static bool is_palette(const dwk_yaml *value)
{
    bool is_named =
        dwk_color_of((value->kind == DWK_YAML_LIST && value->count ? value->items[0] : value)->text) != 0 ||
        dwk_yaml_at(value, "/0/color");
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        is_named |= dwk_word_is(value->text, dwk_palettes[i].name);
    }
    return is_named;
}

/* A parameter has no kind of its own. It takes that of an effect's key of its name, or else what its value
 * tells. */
static dwk_param guess_kind(dwk_load *load, const char *name, const dwk_yaml *value)
{
    double number;
    const char *initial = value->kind == DWK_YAML_SCALAR ? value->text
                          : value->kind == DWK_YAML_LIST ? dwk_yaml_flow(load, value)
                                                         : "";
    const bool is_colored = is_palette(value);
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info && *value->text; info++) {
        const dwk_param *same = dwk_param_named(dwk_written_keys(load, *info), name);
        if (same->name && same->kind == DWK_PARAM_CHOICE && strstr(same->initial, value->text)) {
            return (dwk_param){same->kind, name, dwk_choices_from(load, same->initial, value->text), NULL};
        }
        if (same->name &&
            (is_colored ? dwk_is_color(same->kind)
                        : dwk_is_number(same->kind) && dwk_number_read(same->kind, value->text, &number))) {
            return (dwk_param){same->kind, name, initial, NULL};
        }
    }
    const uint8_t kind =
        is_colored ? (value->kind == DWK_YAML_SCALAR && dwk_color_of(value->text) ? DWK_PARAM_COLOR
                                                                                  : DWK_PARAM_PALETTE)
        : dwk_number_read(DWK_PARAM_NUMBER, value->text, &number) ? DWK_PARAM_NUMBER
        : dwk_number_read(DWK_PARAM_TIME, value->text, &number)   ? DWK_PARAM_TIME
                                                                  : DWK_PARAM_STRING;
    return (dwk_param){kind, name, initial, NULL};
}

void dwk_draw_params(dwk_app *app, dwk_box *column, const char *path, const dwk_yaml *declared)
{
    for (size_t i = 0; declared && declared->kind == DWK_YAML_MAP && i < declared->count; i++) {
        if (i == 0) {
            dwk_ui_heading(&app->ui, column, "ITS PARAMETERS");
        }
        const dwk_param param = guess_kind(&app->ui.scratch, declared->keys[i]->text, declared->items[i]);
        dwk_control control = dwk_control_of(app, path, &param);
        control.is_needed = strcmp(path, "/params") == 0;
        dwk_draw_control(app, column, &control);
    }
}
