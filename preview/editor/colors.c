/* The controls for a colour and for a palette. */
#include "preview/editor/controls.h"

#include "assets/base/file.h"
#include "assets/media/palette_file.h"
#include "assets/show/palettes.h"

#include <math.h>
#include <string.h>

#define MAX_EDITED_STOPS 32U

typedef struct stop {
    float at;
    uint32_t color;
    const char *text; /* its colour, as YAML */
} stop;

typedef struct gradient {
    stop *stops; /* with room for one more */
    size_t count;
    bool has_places;
} gradient;

bool dwk_is_color(uint32_t kind)
{
    return kind == DWK_PARAM_COLOR || kind == DWK_PARAM_PALETTE;
}

static void add_stop(dwk_load *load, gradient *to, float at, const dwk_yaml *color)
{
    const dwk_yaml *first = dwk_yaml_at(color, "/keys/0/value");
    to->stops = dwk_grow(load, to->stops, to->count + 1, sizeof *to->stops);
    to->stops[to->count++] =
        (stop){at, dwk_color_of((first ? first : color)->text), dwk_yaml_flow(load, color)};
}

static gradient read_gradient(dwk_load *load, const dwk_yaml *node)
{
    gradient read = {dwk_grow(load, NULL, 0, sizeof(stop)), 0, dwk_yaml_at(node, "/0/at") != NULL};
    for (size_t i = 0; i < DWK_COUNT(dwk_palettes); i++) {
        for (char *rest = dwk_word_is(node->text, dwk_palettes[i].name)
                              ? dwk_format(load, "%s", dwk_palettes[i].colors)
                              : NULL;
             rest;) {
            add_stop(load, &read, 0, &(dwk_yaml){.text = strsep(&rest, " ")});
        }
    }
    size_t count = 0;
    const dwk_color_stop *filed =
        dwk_is_palette_file(node->text)
            ? dwk_palette_file_read(load, dwk_path_beside(load, node->place.file, node->text), node->place,
                                    &count)
            : NULL;
    for (size_t i = 0; filed && i < count; i++) {
        const dwk_rgba color = filed[i].color;
        read.has_places = true;
        add_stop(load, &read, (float)filed[i].at,
                 &(dwk_yaml){.text = dwk_format(load, "#%02lx%02lx%02lx", lround(color.r * 255),
                                                lround(color.g * 255), lround(color.b * 255))});
    }
    for (size_t i = 0; node->kind == DWK_YAML_LIST && i < node->count; i++) {
        const dwk_yaml *place = dwk_yaml_get(node->items[i], "at"),
                       *color = dwk_yaml_get(node->items[i], "color");
        double at = i ? read.stops[i - 1].at : 0;
        dwk_parse_number(place ? place->text : "", DWK_UNIT_NUMBER, &at);
        add_stop(load, &read, (float)at, color ? color : node->items[i]);
    }
    if (read.count == 0) {
        add_stop(load, &read, 0, node);
    }
    for (size_t i = 0; i < read.count && !read.has_places; i++) {
        read.stops[i].at = read.count > 1 ? (float)i / (float)(read.count - 1) : 0.5F;
    }
    return read;
}

static uint32_t shade_gradient(const void *context, float across, float down)
{
    const gradient *shown = context;
    size_t next = 0;
    (void)down;
    while (next + 1 < shown->count && shown->stops[next].at < across) {
        next++;
    }
    const stop *to = &shown->stops[next], *from = to - (next > 0);
    return to->at > from->at ? dwk_color_between(from->color, to->color,
                                                 fminf((across - from->at) / (to->at - from->at), 1))
                             : to->color;
}

const char *dwk_first_color(dwk_app *app, const dwk_yaml *palette)
{
    const char *text = palette ? read_gradient(&app->ui.scratch, palette).stops->text : "white";
    return *text == '{' ? "white" : text;
}

static void write_gradient(dwk_app *app, const dwk_control *control, const gradient *written)
{
    dwk_load *scratch = &app->ui.scratch;
    const char *list = "";
    for (const stop *at = written->stops; at != DWK_END(written->stops, written->count); at++) {
        list = written->has_places ? dwk_format(scratch, "%s, {at: %g, color: %s}", list,
                                                round(at->at * 1000.0) / 1000, at->text)
                                   : dwk_format(scratch, "%s, %s", list, at->text);
    }
    dwk_control_set(app, control,
                    written->count == 1 && control->param.initial && !control->is_needed
                        ? written->stops->text
                        : dwk_format(scratch, "[%s]", list + 2));
}

static void insert_stop(dwk_app *app, gradient *into, size_t index, float at)
{
    const uint32_t color = shade_gradient(into, at, 0);
    memmove(&into->stops[index + 1], &into->stops[index], (into->count++ - index) * sizeof(stop));
    into->stops[index] =
        (stop){at, color, dwk_yaml_quote(&app->ui.scratch, dwk_color_text(&app->ui.scratch, color))};
    app->editor.stop = index;
}

/* A handle under the bar for each stop. Returns whether they are to be written anew. */
static bool draw_stops(dwk_app *app, dwk_box box, const dwk_control *control, gradient *edited)
{
    dwk_ui *ui = &app->ui;
    dwk_editor *editor = &app->editor;
    const dwk_id identity = dwk_id_of(control->path, "stop");
    const dwk_box bar = dwk_cut_top(&box, 20);
    const float mouse = roundf(100 * fminf(fmaxf((ui->mouse_x - bar.x) / bar.w, 0), 1)) / 100;
    dwk_paint_shaded(&ui->paint, bar, 3, shade_gradient, edited);
    dwk_ui_hint(ui, bar, "Click to add a colour here");
    size_t before = 0;
    for (size_t i = 0; i < edited->count; i++) {
        const dwk_box handle = {bar.x + edited->stops[i].at * bar.w - 7, box.y + 3, 14, 16};
        before += edited->stops[i].at <= mouse;
        dwk_draw_swatch(ui, handle, edited->stops[i].color);
        if (i == editor->stop) {
            dwk_paint_outline(&ui->paint, dwk_inset(handle, -2, -2), 6, 2, DWK_INK_TEXT);
        }
        if (dwk_ui_clicks(ui, handle)) {
            editor->stop = i;
            ui->dragged = identity;
        }
    }
    stop *held = &edited->stops[editor->stop];
    if (dwk_ui_clicks(ui, bar) && edited->count < MAX_EDITED_STOPS) {
        insert_stop(app, edited, before, mouse);
    } else if (ui->dragged == identity && fabsf(ui->mouse_x - ui->pressed_x) > 2 && edited->count > 1) {
        held->at = fminf(fmaxf(mouse, editor->stop > 0 ? held[-1].at : 0),
                         editor->stop + 1 < edited->count ? held[1].at : 1);
    } else {
        return false;
    }
    edited->has_places = true;
    return true;
}

static void draw_palette_editor(dwk_app *app, dwk_box *column, const dwk_control *control, gradient *edited)
{
    dwk_ui *ui = &app->ui;
    dwk_load *scratch = &ui->scratch;
    size_t *index = &app->editor.stop;
    *index = SDL_min(*index, edited->count - 1);
    bool is_changed =
        edited->count > 1 && draw_stops(app, dwk_inset(dwk_cut_top(column, 50), 9, 4), control, edited);
    const dwk_yaml *own = dwk_yaml_parse(scratch, edited->stops[*index].text, NULL);
    const char *text = own ? own->text : "",
               *picked = dwk_color_picker(app, column, control->path, text, true);
    dwk_box row = dwk_inset(dwk_cut_top(column, DWK_CONTROL_POINTS + 2), 3, 3);
    if (dwk_ui_tool(ui, dwk_cut_right(&row, 66), "Remove", "Take this colour out of the palette",
                    edited->count > 1)) {
        memmove(&edited->stops[*index], &edited->stops[*index + 1],
                (--edited->count - *index) * sizeof(stop));
        is_changed = true;
    }
    dwk_cut_right(&row, 4);
    if (dwk_ui_tool(ui, dwk_cut_right(&row, 70), "+ Colour", "Add a colour after this one",
                    edited->count < MAX_EDITED_STOPS)) {
        insert_stop(
            app, edited, *index + 1,
            (edited->stops[*index].at + (*index + 1 < edited->count ? edited->stops[*index + 1].at : 1)) / 2);
        is_changed = true;
    }
    dwk_cut_right(&row, 4);
    const char *typed =
        dwk_ui_field(ui, row, dwk_id_of(control->path, "color"), text, "animated", DWK_INK_TEXT);
    picked = typed ? typed : picked;
    const char *path =
        dwk_format(scratch, edited->has_places ? "%s/%zu/color" : "%s/%zu", control->path, *index);
    if (picked && !is_changed && dwk_editor_node(app, path)) {
        dwk_editor_set(app, path, dwk_yaml_quote(scratch, picked));
    } else if (picked || is_changed) {
        edited->stops[*index].text = picked ? dwk_yaml_quote(scratch, picked) : edited->stops[*index].text;
        write_gradient(app, control, edited);
    }
}

static void choose_palette(dwk_app *app, const dwk_control *control, const char *current)
{
    dwk_load *scratch = &app->ui.scratch;
    dwk_menu_item items[DWK_COUNT(dwk_palettes) + 1];
    for (size_t i = 0; i < DWK_COUNT(items); i++) {
        const char *name = i < DWK_COUNT(dwk_palettes) ? dwk_palettes[i].name : "white";
        gradient *sample = dwk_alloc(scratch, 1, sizeof *sample);
        *sample = read_gradient(scratch, &(dwk_yaml){.text = name});
        items[i] = (dwk_menu_item){name, NULL, shade_gradient, sample};
    }
    const int choice = dwk_ui_menu(&app->ui, items, DWK_COUNT(items), current);
    if (choice >= 0) {
        dwk_control_set(app, control, items[choice].label);
    }
}

void dwk_draw_palette(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    dwk_ui *ui = &app->ui;
    const dwk_yaml *value = dwk_control_value(app, control);
    value = value ? value : &(dwk_yaml){.text = "white"};
    gradient shown = read_gradient(&ui->scratch, value);
    if (dwk_ui_dropdown(ui, dwk_cut_right(&box, 86), dwk_id_of(control->path, NULL),
                        *value->text ? value->text : "own", dwk_control_ink(app, control))) {
        choose_palette(app, control, value->text);
    }
    dwk_cut_right(&box, 4);
    dwk_draw_swatch(ui, box, 0);
    dwk_paint_shaded(&ui->paint, dwk_inset(box, 1, 1), 4, shade_gradient, &shown);
    dwk_ui_hint(ui, box,
                shown.count <= MAX_EDITED_STOPS ? "Change its colours"
                                                : "It has too many colours to change here");
    if (dwk_opens_picker(app, box, control->path) && shown.count <= MAX_EDITED_STOPS) {
        draw_palette_editor(app, column, control, &shown);
    }
}

/* A colour may be the name of an input. */
static uint32_t color_now(const dwk_app *app, const char *text)
{
    const dwk_project *project = app->session.source.project;
    for (uint32_t i = 0; i < project->input_count; i++) {
        if (project->inputs[i].type == DWK_INPUT_COLOR && dwk_word_is(text, project->inputs[i].name)) {
            return 0xFF000000U | (uint32_t)dwk_session_value(&app->session, DWK_EVENT_SET, i);
        }
    }
    return dwk_color_of(text);
}

void dwk_draw_color(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    const dwk_yaml *value = dwk_control_value(app, control);
    dwk_draw_typed(app, dwk_cut_right(&box, 86), control);
    dwk_cut_right(&box, 4);
    dwk_draw_swatch(&app->ui, box, value ? color_now(app, value->text) : 0);
    if (dwk_opens_picker(app, box, control->path)) {
        const char *picked = dwk_color_picker(app, column, control->path, value ? value->text : "",
                                              !dwk_path_is_within(control->path, "/inputs"));
        if (picked) {
            dwk_control_set(app, control, dwk_yaml_quote(&app->ui.scratch, picked));
        }
    }
}
