/* The .dwk file: the firmware's image, and two sections for the desktop. Each of those is text, stored
 * as its length and then a zlib stream: the board file, and the shows' names as JSON. */
#include "assets/base/file.h"
#include "assets/base/yaml.h"
#include "assets/bundle.h"
#include "assets/image/writer.h"
#include "engine/graph.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* File names are not always UTF-8, which JSON insists on. */
static json_t *string_of(const char *text)
{
    json_t *string = json_string(text);
    return string != NULL ? string : json_string("?");
}

static json_t *handovers_of(const dwk_project *show)
{
    json_t *list = json_array();
    for (const dwk_project_handover *layer = show->handovers; layer != show->handovers + show->handover_count;
         layer++) {
        json_t *settings = json_array();
        for (const dwk_project_setting *setting = layer->settings;
             setting != layer->settings + layer->setting_count; setting++) {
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
    for (const dwk_project_input *input = first->inputs; input != first->inputs + first->input_count;
         input++) {
        json_array_append_new(inputs, json_pack("[siiibb]", input->name, input->initial, input->min,
                                                input->max, input->is_toggle, input->is_whole));
    }
    json_t *forms = json_array();
    for (const dwk_project_input *input = first->inputs; input != first->inputs + first->input_count;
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

static void add_text(dwk_load *load, dwk_writer *writer, uint32_t tag, const char *text)
{
    const uint32_t length = (uint32_t)strlen(text);
    uLongf size = compressBound(length);
    uint32_t *packed = dwk_alloc(load, 1, sizeof length + size);
    packed[0] = length;
    compress2((Bytef *)(packed + 1), &size, (const Bytef *)text, length, Z_BEST_COMPRESSION);
    dwk_writer_section(writer, tag, packed, sizeof length + size);
}

const dwk_image *dwk_bundle_file(dwk_load *load, const dwk_bundle *bundle)
{
    if (dwk_image_find(bundle->image, DWK_TAG_BOARD, 0) != NULL) {
        return bundle->image;
    }
    dwk_writer *writer = dwk_writer_from(load, bundle->image);
    json_t *names = names_of(bundle);
    char *text = json_dumps(names, JSON_COMPACT);
    add_text(load, writer, DWK_TAG_BOARD, bundle->projects->board->text);
    add_text(load, writer, DWK_TAG_NAMES, text != NULL ? text : "");
    free(text);
    json_decref(names);
    return dwk_writer_finish(writer);
}

static const char *text_of(dwk_load *load, const dwk_image *image, uint32_t tag)
{
    const dwk_image_section *section = dwk_image_find(image, tag, 0);
    const uint32_t *packed =
        section != NULL && section->size > 4 ? dwk_image_at(image, section->offset, section->size) : NULL;
    if (packed == NULL || packed[0] > DWK_YAML_MAX_BYTES) {
        return NULL;
    }
    uLongf length = packed[0];
    char *text = dwk_alloc(load, length + 1, 1);
    return uncompress((Bytef *)text, &length, (const Bytef *)(packed + 1), section->size - 4) == Z_OK ? text
                                                                                                      : NULL;
}

/* A file of release 0.1 has no forms. */
static bool read_form(dwk_load *load, json_t *form, dwk_project_input *input)
{
    int type = DWK_INPUT_NUMBER, length = 0;
    const char *text = "";
    json_t *choices = NULL;
    if (form != NULL && (json_unpack(form, "[iisio]", &type, &input->step, &text, &length, &choices) != 0 ||
                         type < 0 || type > DWK_INPUT_TEXT || input->step < 0 || length < 0)) {
        return false;
    }
    const char **names = dwk_alloc(load, json_array_size(choices) + 1, sizeof *names);
    for (; input->choice_count < json_array_size(choices) && input->choice_count < INT16_MAX;
         input->choice_count++) {
        const char *name = json_string_value(json_array_get(choices, input->choice_count));
        names[input->choice_count] = dwk_format(load, "%s", name != NULL ? name : "");
    }
    input->type = (dwk_input_type)type;
    input->text = dwk_format(load, "%s", text);
    input->length = (uint32_t)length;
    input->choices = names;
    return true;
}

static bool read_signals(dwk_load *load, json_t *inputs, json_t *forms, json_t *events, dwk_project *project)
{
    dwk_project_input *read = dwk_alloc(load, json_array_size(inputs) + 1, sizeof *read);
    const char **names = dwk_alloc(load, json_array_size(events) + 1, sizeof *names);
    project->inputs = read;
    project->events = names;
    for (; project->input_count < json_array_size(inputs); project->input_count++, read++) {
        int is_toggle;
        if (json_unpack(json_array_get(inputs, project->input_count), "[siiib]", &read->name, &read->initial,
                        &read->min, &read->max, &is_toggle) != 0 ||
            read->min >= read->max || !read_form(load, json_array_get(forms, project->input_count), read)) {
            return false;
        }
        read->name = dwk_format(load, "%s", read->name);
        read->is_toggle = is_toggle != 0;
        read->is_whole = json_is_true(json_array_get(json_array_get(inputs, project->input_count), 5));
    }
    for (; project->event_count < json_array_size(events); project->event_count++, names++) {
        if (json_unpack(json_array_get(events, project->event_count), "s", names) != 0) {
            return false;
        }
        *names = dwk_format(load, "%s", *names);
    }
    return true;
}

static bool read_show(dwk_load *load, json_t *show, dwk_project *project)
{
    int fps, duration_ms;
    json_t *layers;
    if (json_unpack(show, "{sssisiso}", "name", &project->name, "fps", &fps, "duration_ms", &duration_ms,
                    "layers", &layers) != 0 ||
        fps < 1 || fps > 1000 || duration_ms < 1) {
        return false;
    }
    dwk_project_layer *read = dwk_alloc(load, json_array_size(layers) + 1, sizeof *read);
    project->name = dwk_format(load, "%s", project->name);
    project->fps = (uint32_t)fps;
    project->duration_ms = (uint32_t)duration_ms;
    project->layers = read;
    for (; project->layer_count < json_array_size(layers); project->layer_count++) {
        const char *name;
        int depth, node, is_state;
        if (json_unpack(json_array_get(layers, project->layer_count), "[siib]", &name, &depth, &node,
                        &is_state) != 0 ||
            depth < 0 || depth > (int)DWK_MAX_DEPTH) {
            return false;
        }
        *read++ = (dwk_project_layer){
            dwk_format(load, "%s", name), (uint32_t)depth, (uint32_t)node, is_state != 0, {0}};
    }
    return true;
}

/* NULL for an empty or missing one. */
static const char *text_at(dwk_load *load, const json_t *list, size_t index)
{
    const char *text = json_string_value(json_array_get(list, index));
    return text != NULL && *text != '\0' ? dwk_format(load, "%s", text) : NULL;
}

static bool read_handovers(dwk_load *load, const json_t *list, dwk_project *project)
{
    dwk_project_handover *read = dwk_alloc(load, json_array_size(list) + 1, sizeof *read);
    project->handovers = read;
    for (; project->handover_count < json_array_size(list); project->handover_count++, read++) {
        const json_t *layer = json_array_get(list, project->handover_count),
                     *settings = json_array_get(layer, 3);
        const char *name = text_at(load, layer, 0);
        *read = (dwk_project_handover){.name = name != NULL ? name : "",
                                       .feature = text_at(load, layer, 1),
                                       .note = text_at(load, layer, 2)};
        for (; read->setting_count < json_array_size(settings); read->setting_count++) {
            dwk_project_setting setting;
            if (read->setting_count == DWK_MOST_SETTINGS ||
                json_unpack(json_array_get(settings, read->setting_count), "[sFs]", &setting.name,
                            &setting.value, &setting.unit) != 0) {
                return false;
            }
            read->settings[read->setting_count] = (dwk_project_setting){
                dwk_format(load, "%s", setting.name), setting.value, dwk_format(load, "%s", setting.unit)};
        }
    }
    return true;
}

static const dwk_chip_use *read_uses(dwk_load *load, const json_t *list, size_t count)
{
    dwk_chip_use *uses = dwk_alloc(load, count + 1, sizeof *uses);
    for (size_t i = 0; i < count; i++) {
        const json_t *use = json_array_get(list, i);
        uses[i] = (dwk_chip_use){(uint8_t)json_integer_value(json_array_get(use, 0)),
                                 (uint8_t)json_integer_value(json_array_get(use, 1))};
    }
    return uses;
}

static bool read_names(dwk_load *load, const char *text, const dwk_board *board, dwk_bundle *bundle)
{
    json_t *names = json_loads(text, 0, NULL), *shows = json_object_get(names, "shows");
    dwk_project shared = {.board = board};
    bundle->show_count = json_array_size(shows);
    bundle->projects = dwk_alloc(load, bundle->show_count + 1, sizeof *bundle->projects);
    bool is_read = bundle->show_count != 0 &&
                   read_signals(load, json_object_get(names, "inputs"), json_object_get(names, "forms"),
                                json_object_get(names, "events"), &shared);
    for (size_t i = 0; i < bundle->show_count && is_read; i++) {
        bundle->projects[i] = shared;
        is_read =
            read_show(load, json_array_get(shows, i), &bundle->projects[i]) &&
            read_handovers(load, json_object_get(json_array_get(shows, i), "hardware"), &bundle->projects[i]);
    }
    bundle->chip_uses = read_uses(load, json_object_get(names, "chips"), board->chip_count);
    json_decref(names);
    return is_read;
}

/* Whether each show is for this many LEDs, and which effects they use. */
static bool survey(dwk_load *load, dwk_bundle *bundle)
{
    const dwk_effect **effects = NULL;
    for (const dwk_effect *const *effect = dwk_all_effects; *effect != NULL; effect++) {
        bool is_used = false;
        for (uint32_t i = 0; i < bundle->show_count; i++) {
            const dwk_show_header *header = dwk_image_at(
                bundle->image, dwk_image_find(bundle->image, DWK_TAG_SHOW, i)->offset, sizeof *header);
            if (header->led_count != bundle->projects->board->led_count) {
                return false;
            }
            uint32_t count;
            const char *names = dwk_table(bundle->image, header->names, sizeof(*effect)->name, &count);
            for (size_t n = 0; n < count; n++) {
                is_used |=
                    memcmp(names + n * sizeof(*effect)->name, (*effect)->name, sizeof(*effect)->name) == 0;
            }
        }
        if (is_used) {
            effects = dwk_grow(load, effects, bundle->effect_count, sizeof(void *));
            effects[bundle->effect_count++] = *effect;
        }
    }
    bundle->effects = effects;
    return true;
}

static const char *problem_of(dwk_status status)
{
    return status == DWK_ERROR_VERSION
               ? "this image is from a newer Dotwick; upgrade, or compile its show again with this one"
           : status == DWK_ERROR_MISSING
               ? "this image needs an effect or a chip that this Dotwick lacks; use the one that compiled it"
               : "this is not a show image, or it is damaged or cut short; compile its show again";
}

/* A --board that names the image's own board is harmless, and scripts give one. */
static void check_request(dwk_load *load, const dwk_project_request *request, const dwk_board *own,
                          dwk_place place)
{
    const dwk_board *asked = request->width != 0      ? dwk_board_grid(load, request->width, request->height)
                             : request->board != NULL ? dwk_board_load(load, request->board, (dwk_place){0})
                                                      : own;
    if (asked != NULL && strcmp(asked->text, own->text) != 0) {
        dwk_error(load, place,
                  "this image was compiled for another board, '%s'; leave out --board and --size, or give "
                  "the show's YAML file",
                  own->name);
    }
}

const dwk_bundle *dwk_bundle_read(dwk_load *load, const char *path, const dwk_project_request *request)
{
    const size_t errors = load->error_count;
    const dwk_place place = {path, 0, 0};
    size_t size = 0;
    dwk_bundle *bundle = dwk_alloc(load, 1, sizeof *bundle);
    bundle->image = (const dwk_image *)dwk_file_read(load, path, (dwk_place){0}, &size);
    if (bundle->image == NULL) {
        return NULL;
    }
    dwk_status status = dwk_image_check(bundle->image, size);
    const char *board_text = status == DWK_OK ? text_of(load, bundle->image, DWK_TAG_BOARD) : NULL;
    const char *names = board_text != NULL ? text_of(load, bundle->image, DWK_TAG_NAMES) : NULL;
    const dwk_board *board = names != NULL ? dwk_board_parse(load, board_text, path) : NULL;
    if (board == NULL || !read_names(load, names, board, bundle)) {
        dwk_error(load, place, "%s", problem_of(status));
        return NULL;
    }
    if (board->chip_count != 0) {
        bundle->wiring = dwk_wiring_compile_for(load, board, bundle->chip_uses);
    }
    status = dwk_bundle_attach(bundle);
    if (status != DWK_OK || !survey(load, bundle) ||
        (board->chip_count != 0 && !dwk_wiring_is_for(bundle->image, board))) {
        dwk_error(load, place, "%s", problem_of(status));
        return NULL;
    }
    for (size_t i = 0; i < bundle->show_count; i++) {
        bundle->projects[i].flash_bytes = dwk_image_find(bundle->image, DWK_TAG_BOARD, 0)->offset;
    }
    check_request(load, request, board, place);
    return load->error_count == errors ? bundle : NULL;
}
