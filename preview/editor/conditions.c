/* `when`, `on` and `text`. Anything can be typed there; what is usual can be chosen with the mouse. */
#include "preview/editor/controls.h"

#include <string.h>

#define MENU_POINTS 24

typedef struct words {
    const char **all;
    size_t count;
} words;

static void add(dwk_app *app, words *to, const char *word)
{
    to->all = dwk_grow(&app->ui.scratch, (void *)to->all, to->count, sizeof *to->all);
    to->all[to->count] = word;
    to->count += word != NULL;
}

/* A field with a menu at its end. Returns the word that is chosen there, or NULL. */
static const char *draw_offering(dwk_app *app, dwk_box box, const dwk_control *control, words *offered)
{
    add(app, offered, NULL);
    const dwk_box button = dwk_cut_right(&box, MENU_POINTS);
    dwk_cut_right(&box, 3);
    dwk_draw_typed(app, box, control);
    return dwk_ui_choose(&app->ui, button, dwk_id_of(control->path, "menu"), offered->all, "", DWK_INK_TEXT);
}

/* For a condition such as "level < 10": the sign, and a slider for the number. */
static void draw_comparison(dwk_app *app, dwk_box *column, const dwk_control *control, const char *text)
{
    static const char *const signs[] = {">", ">=", "==", "!=", "<=", "<", NULL};
    dwk_load *scratch = &app->ui.scratch;
    const dwk_project *project = app->session.source.project;
    const size_t length = strcspn(text, " <>=!"), gap = length + strspn(text + length, " "),
                 end = gap + strspn(text + gap, "<>=!");
    const char *subject = dwk_format(scratch, "%.*s", (int)length, text),
               *sign = dwk_format(scratch, "%.*s", (int)(end - gap), text + gap);
    const char *amount = text + end + strspn(text + end, " ");
    dwk_control number = {.path = control->path, .param = {DWK_PARAM_TIME, "", "", NULL}};
    for (const dwk_project_input *input = project->inputs;
         input != DWK_END(project->inputs, project->input_count); input++) {
        if (dwk_word_is(subject, input->name)) {
            number.param.kind = *sign == '=' || *sign == '!' ? DWK_PARAM_WHOLE : DWK_PARAM_VALUE;
            number.min = (double)input->min / DWK_ONE;
            number.max = (double)input->max / DWK_ONE;
        }
    }
    double value;
    if (!*sign || !dwk_number_read(number.param.kind, amount, &value)) {
        return;
    }
    dwk_box box = dwk_control_row(app, column, subject, NULL, true);
    const char *chosen = dwk_ui_choose(&app->ui, dwk_cut_left(&box, 50), dwk_id_of(control->path, "sign"),
                                       signs, sign, DWK_INK_TEXT);
    dwk_cut_left(&box, 6);
    dwk_cut_right(&box, 21);
    const char *slid = dwk_number_slider(app, box, &number, amount);
    if (chosen || slid) {
        dwk_control_set(app, control,
                        dwk_yaml_quote(scratch, dwk_format(scratch, "%s %s %s", subject,
                                                           chosen ? chosen : sign, slid ? slid : amount)));
    }
}

void dwk_draw_condition(dwk_app *app, dwk_box *column, dwk_box box, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_project *project = app->session.source.project;
    words offered = {0};
    for (const dwk_project_input *input = project->inputs;
         input != DWK_END(project->inputs, project->input_count); input++) {
        for (size_t i = 0; i < input->choice_count; i++) {
            add(app, &offered, dwk_format(scratch, "%s == %s", input->name, input->choices[i]));
        }
        if (input->type != DWK_INPUT_NUMBER || input->choice_count) {
            continue;
        }
        add(app, &offered, input->name);
        add(app, &offered, dwk_format(scratch, "not %s", input->name));
        add(app, &offered,
            dwk_format(scratch, "%s > %g", input->name, ((double)input->min + input->max) / 2 / DWK_ONE));
    }
    add(app, &offered, "idle > 5s");
    for (size_t i = 0; i < project->event_count; i++) {
        add(app, &offered, dwk_format(scratch, "since(%s) < 5s", project->events[i]));
    }
    const char *chosen = draw_offering(app, box, control, &offered);
    if (chosen) {
        dwk_control_set(app, control, dwk_yaml_quote(scratch, chosen));
    }
    const dwk_yaml *node = dwk_editor_node(app, control->path);
    if (node) {
        draw_comparison(app, column, control, node->text);
    }
}

void dwk_draw_trigger(dwk_app *app, dwk_box box, const dwk_control *control)
{
    dwk_load *scratch = &app->ui.scratch;
    const dwk_project *project = app->session.source.project;
    words offered = {0};
    add(app, &offered, "key");
    for (size_t i = 0; i < project->event_count + project->input_count; i++) {
        add(app, &offered,
            i < project->event_count ? project->events[i] : project->inputs[i - project->event_count].name);
    }
    const char *before = app->editor.text, *chosen = draw_offering(app, box, control, &offered);
    if (chosen) {
        dwk_control_set(app, control, chosen);
    }
    /* What starts on something has to end too. */
    const bool is_state = app->session.selected >= 0 && project->layers[app->session.selected].is_state;
    const char *end = dwk_format(scratch, "%s/%s", dwk_path_parent(scratch, control->path),
                                 is_state ? "timeout" : "duration");
    if (app->editor.text != before && !dwk_editor_node(app, control->path) && !dwk_editor_node(app, end)) {
        dwk_editor_set(app, end, "1s");
    }
}

void dwk_draw_wording(dwk_app *app, dwk_box box, const dwk_control *control)
{
    const dwk_project *project = app->session.source.project;
    words offered = {0};
    for (const dwk_project_input *input = project->inputs;
         input != DWK_END(project->inputs, project->input_count); input++) {
        if (input->type == DWK_INPUT_TEXT) {
            add(app, &offered, dwk_format(&app->ui.scratch, "{input: %s}", input->name));
        }
    }
    const char *chosen = offered.count ? draw_offering(app, box, control, &offered) : NULL;
    if (chosen) {
        dwk_control_set(app, control, chosen);
    } else if (offered.count == 0) {
        dwk_draw_typed(app, box, control);
    }
}
