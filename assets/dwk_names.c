#include "assets/dwk_names.h"

#include "assets/base/json.h"
#include "assets/base/value.h"
#include "engine/graph.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* As many as the layers of the largest section can have. */
#define MAX_VALUES ((uint32_t)DWK_YAML_MAX_BYTES / 3)

/* File names are not always UTF-8, which JSON insists on. */
static json_t *string_of(const char *text)
{
    json_t *string = json_string(text);
    return string != NULL ? string : json_string("?");
}

static json_t *handovers_of(const dwk_project *show)
{
    json_t *list = json_array();
    for (const dwk_project_handover *layer = show->handovers;
         layer != DWK_END(show->handovers, show->handover_count); layer++) {
        json_t *settings = json_array();
        for (const dwk_project_setting *setting = layer->settings;
             setting != DWK_END(layer->settings, layer->setting_count); setting++) {
            json_array_append_new(settings, json_pack("[sfs]", setting->name, setting->value, setting->unit));
        }
        json_array_append_new(list, json_pack("[osoo]", string_of(layer->name),
                                              layer->feature != NULL ? layer->feature : "",
                                              string_of(layer->note != NULL ? layer->note : ""), settings));
    }
    return list;
}

static json_t *names_of(const dwk_bundle *bundle)
{
    const dwk_project *first = bundle->projects;
    json_t *inputs = json_array(), *events = json_array(), *shows = json_array();
    for (const dwk_project_input *input = first->inputs; input != DWK_END(first->inputs, first->input_count);
         input++) {
        json_array_append_new(inputs, json_pack("[siiibb]", input->name, input->initial, input->min,
                                                input->max, input->is_toggle, input->is_whole));
    }
    json_t *forms = json_array();
    for (const dwk_project_input *input = first->inputs; input != DWK_END(first->inputs, first->input_count);
         input++) {
        json_t *choices = json_array();
        for (size_t i = 0; i < input->choice_count; i++) {
            json_array_append_new(choices, json_string(input->choices[i]));
        }
        json_array_append_new(forms, json_pack("[iioio]", (int)input->type, input->step,
                                               string_of(input->text != NULL ? input->text : ""),
                                               (int)input->length, choices));
    }
    for (size_t i = 0; i < first->event_count; i++) {
        json_array_append_new(events, json_string(first->events[i]));
    }
    for (const dwk_project *show = first; show != first + bundle->show_count; show++) {
        json_t *layers = json_array();
        for (size_t i = 0; i < show->layer_count; i++) {
            const dwk_project_layer *layer = &show->layers[i];
            json_array_append_new(layers, json_pack("[oiib]", string_of(layer->name), (int)layer->depth,
                                                    (int)layer->node, layer->is_state));
        }
        json_array_append_new(shows, json_pack("{sosisisoso}", "name", string_of(show->name), "fps",
                                               (int)show->fps, "duration_ms", (int)show->duration_ms,
                                               "layers", layers, "hardware", handovers_of(show)));
    }
    json_t *chips = json_array();
    for (size_t i = 0; i < first->board->chip_count; i++) {
        json_array_append_new(
            chips, json_pack("[ii]", bundle->chip_uses[i].layer_count, bundle->chip_uses[i].kinds));
    }
    return json_pack("{sososososo}", "inputs", inputs, "forms", forms, "events", events, "shows", shows,
                     "chips", chips);
}

const char *dwk_names_write(dwk_load *load, const dwk_bundle *bundle)
{
    json_t *names = names_of(bundle);
    char *dumped = json_dumps(names, JSON_COMPACT);
    const char *text = dwk_format(load, "%s", dumped != NULL ? dumped : "");
    free(dumped);
    json_decref(names);
    return text;
}

/* A value that is missing or out of range marks the whole as damaged, and reads as the least there is. */
typedef struct reader {
    dwk_load *load;
    bool is_damaged;
} reader;

static size_t count_of(const dwk_yaml *list)
{
    return list != NULL && list->kind == DWK_YAML_LIST ? list->count : 0;
}

static const dwk_yaml *item(const dwk_yaml *list, size_t index)
{
    return index < count_of(list) ? list->items[index] : NULL;
}

static const char *read_text(reader *in, const dwk_yaml *node)
{
    in->is_damaged |= node == NULL || !node->is_quoted;
    return node != NULL ? dwk_format(in->load, "%s", node->text) : "";
}

static const char *read_text_or_null(reader *in, const dwk_yaml *node)
{
    const char *text = read_text(in, node);
    return *text != '\0' ? text : NULL;
}

static double read_number(reader *in, const dwk_yaml *node, double min, double max)
{
    double value = min;
    const bool is_good =
        node != NULL && dwk_parse_number(node->text, DWK_UNIT_NUMBER, &value) && value >= min && value <= max;
    in->is_damaged |= !is_good;
    return is_good ? value : min;
}

static int32_t read_whole(reader *in, const dwk_yaml *node, int32_t min, int32_t max)
{
    return (int32_t)read_number(in, node, min, max);
}

static bool is_true(const dwk_yaml *node)
{
    return node != NULL && strcmp(node->text, "true") == 0;
}

static const char *const *read_texts(reader *in, const dwk_yaml *list, size_t *count)
{
    *count = count_of(list);
    const char **texts = dwk_alloc(in->load, *count + 1, sizeof *texts);
    for (size_t i = 0; i < *count; i++) {
        texts[i] = read_text(in, item(list, i));
    }
    return texts;
}

/* A file of release 0.1 has no forms. */
static dwk_project_input read_input(reader *in, const dwk_yaml *row, const dwk_yaml *form)
{
    dwk_project_input input = {.name = read_text(in, item(row, 0)), .text = ""};
    input.initial = read_whole(in, item(row, 1), INT32_MIN, INT32_MAX);
    input.min = read_whole(in, item(row, 2), INT32_MIN, INT32_MAX - 1);
    input.max = read_whole(in, item(row, 3), input.min + 1, INT32_MAX);
    input.is_toggle = is_true(item(row, 4));
    input.is_whole = is_true(item(row, 5));
    input.choices = read_texts(in, item(form, 4), &input.choice_count);
    in->is_damaged |= input.choice_count > INT16_MAX;
    if (form != NULL) {
        input.type = (dwk_input_type)read_whole(in, item(form, 0), DWK_INPUT_NUMBER, DWK_INPUT_TEXT);
        input.step = read_whole(in, item(form, 1), 0, INT32_MAX);
        input.text = read_text(in, item(form, 2));
        input.length = (uint32_t)read_whole(in, item(form, 3), 0, INT32_MAX);
    }
    return input;
}

static dwk_project_layer read_layer(reader *in, const dwk_yaml *row)
{
    dwk_project_layer layer = {.name = read_text(in, item(row, 0)), .is_state = is_true(item(row, 3))};
    layer.depth = (uint32_t)read_whole(in, item(row, 1), 0, DWK_MAX_DEPTH);
    layer.node = (uint32_t)read_whole(in, item(row, 2), INT32_MIN, INT32_MAX);
    return layer;
}

static dwk_project_handover read_handover(reader *in, const dwk_yaml *row)
{
    dwk_project_handover layer = {.name = read_text(in, item(row, 0))};
    layer.feature = read_text_or_null(in, item(row, 1));
    layer.note = read_text_or_null(in, item(row, 2));
    const dwk_yaml *settings = item(row, 3);
    in->is_damaged |= count_of(settings) > DWK_MOST_SETTINGS;
    for (; layer.setting_count < count_of(settings) && !in->is_damaged; layer.setting_count++) {
        const dwk_yaml *setting = item(settings, layer.setting_count);
        dwk_project_setting *out = &layer.settings[layer.setting_count];
        out->name = read_text(in, item(setting, 0));
        out->value = read_number(in, item(setting, 1), INT32_MIN, INT32_MAX);
        out->unit = read_text(in, item(setting, 2));
    }
    return layer;
}

static void read_show(reader *in, const dwk_yaml *show, dwk_project *project)
{
    project->name = read_text(in, dwk_yaml_get(show, "name"));
    project->fps = (uint32_t)read_whole(in, dwk_yaml_get(show, "fps"), 1, 1000);
    project->duration_ms = (uint32_t)read_whole(in, dwk_yaml_get(show, "duration_ms"), 1, INT32_MAX);
    const dwk_yaml *rows = dwk_yaml_get(show, "layers");
    dwk_project_layer *layers = dwk_alloc(in->load, count_of(rows) + 1, sizeof *layers);
    project->layers = layers;
    for (; project->layer_count < count_of(rows) && !in->is_damaged; project->layer_count++) {
        *layers++ = read_layer(in, item(rows, project->layer_count));
    }
    rows = dwk_yaml_get(show, "hardware");
    dwk_project_handover *handovers = dwk_alloc(in->load, count_of(rows) + 1, sizeof *handovers);
    project->handovers = handovers;
    for (; project->handover_count < count_of(rows) && !in->is_damaged; project->handover_count++) {
        *handovers++ = read_handover(in, item(rows, project->handover_count));
    }
}

/* What all the shows of a file have in common. */
static dwk_project read_shared(reader *in, const dwk_yaml *names, const dwk_board *board)
{
    const dwk_yaml *rows = dwk_yaml_get(names, "inputs"), *forms = dwk_yaml_get(names, "forms");
    dwk_project_input *inputs = dwk_alloc(in->load, count_of(rows) + 1, sizeof *inputs);
    dwk_project shared = {.board = board, .inputs = inputs};
    for (; shared.input_count < count_of(rows) && !in->is_damaged; shared.input_count++) {
        *inputs++ = read_input(in, item(rows, shared.input_count), item(forms, shared.input_count));
    }
    shared.events = read_texts(in, dwk_yaml_get(names, "events"), &shared.event_count);
    return shared;
}

static const dwk_chip_use *read_uses(reader *in, const dwk_yaml *rows, size_t count)
{
    dwk_chip_use *uses = dwk_alloc(in->load, count + 1, sizeof *uses);
    for (size_t i = 0; i < count && i < count_of(rows); i++) {
        uses[i].layer_count = (uint8_t)read_whole(in, item(item(rows, i), 0), 0, UINT8_MAX);
        uses[i].kinds = (uint8_t)read_whole(in, item(item(rows, i), 1), 0, UINT8_MAX);
    }
    return uses;
}

bool dwk_names_read(dwk_load *load, const char *text, const dwk_board *board, dwk_bundle *bundle)
{
    dwk_load scratch = {0};
    const dwk_yaml *names = item(dwk_json_parse(&scratch, text, "", MAX_VALUES), 0);
    const dwk_yaml *shows = dwk_yaml_get(names, "shows");
    reader in = {.load = load, .is_damaged = count_of(shows) == 0};
    const dwk_project shared = read_shared(&in, names, board);
    bundle->show_count = count_of(shows);
    bundle->projects = dwk_alloc(load, bundle->show_count + 1, sizeof *bundle->projects);
    for (size_t i = 0; i < bundle->show_count && !in.is_damaged; i++) {
        bundle->projects[i] = shared;
        read_show(&in, item(shows, i), &bundle->projects[i]);
    }
    bundle->chip_uses = read_uses(&in, dwk_yaml_get(names, "chips"), board->chip_count);
    dwk_load_free(&scratch);
    return !in.is_damaged;
}
