#include "cli/common.h"

#include "assets/base/file.h"
#include "assets/layer_memory.h"
#include "preview/survey.h"

#include <jansson.h>
#include <math.h>

#define MAX_UNASKED_FRAMES 3600U
#define MOST_LAYERS_SHOWN 8U
#define POINTER_BYTES 4U /* memory is stated for a 32-bit microcontroller */

static const dwk_option json_option = {.name = "json", .help = "print the whole report as JSON"};

static uint32_t bytes_of(dwk_footprint footprint)
{
    return footprint.bytes + footprint.pointers * POINTER_BYTES;
}

static void warn_of_late_frames(dwk_load *load, const dwk_project *project, const dwk_survey *survey)
{
    for (size_t i = 0; i < project->board->bus_count; i++) {
        const dwk_board_bus *bus = &project->board->buses[i];
        const dwk_bus_survey *use = &survey->buses[i];
        if (use->late_frames) {
            dwk_warn(load, bus->place,
                     "the show needs more bus time than a frame has: up to %.1f ms of %.1f ms on '%s', in %u "
                     "of %u "
                     "frames; raise the bus's speed, or lower fps to %.0f",
                     use->peak_ms, 1000.0 / project->fps, bus->name, use->late_frames, survey->frame_count,
                     fmax(floor(1000 / use->peak_ms), 1));
        }
    }
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_bus(const dwk_project *project, const dwk_board_bus *bus, const dwk_bus_survey *use,
                      bool has_show)
{
    printf("bus      %s: %s at %g kHz\n", bus->name, dwk_board_bus_title(bus), bus->speed_hz / 1e3);
    if (has_show) {
        printf("         mean %.1f bytes a frame, load %.1f %%\n", use->mean_bytes,
               use->mean_ms * project->fps / 10);
        printf("         peak %.0f bytes, %.2f ms, load %.1f %%\n", use->peak_bytes, use->peak_ms,
               use->peak_ms * project->fps / 10);
    }
    printf("         dark to white %.0f bytes, %.2f ms\n", use->white_bytes, use->white_ms);
}

static void print_handover(const dwk_project_handover *layer)
{
    printf("hardware %s", layer->name);
    if (layer->place.line) {
        printf(" (line %u)", layer->place.line);
    }
    printf(layer->feature ? ": by the chip's %s" : ": in software, since %s", layer->feature ? layer->feature
                                                                              : layer->note  ? layer->note
                                                                                             : "?");
    for (size_t i = 0; i < layer->setting_count; i++) {
        const dwk_project_setting *setting = &layer->settings[i];
        printf("%s %s %.5g%s%s", i ? "," : ":", setting->name, round(setting->value * 10) / 10,
               *setting->unit ? " " : "", setting->unit);
    }
    putchar('\n');
    if (layer->feature && layer->note) {
        printf("         %s\n", layer->note);
    }
}

/* A layer by its name, after those of the layers that it is in. */
static const char *path_of(dwk_load *load, const dwk_project *project, const dwk_project_layer *layer)
{
    const char *path = layer->name;
    for (const dwk_project_layer *outer = layer; outer != project->layers;) {
        if ((--outer)->depth < layer->depth) {
            layer = outer;
            path = dwk_format(load, "%s > %s", layer->name, path);
        }
    }
    return path;
}

static void print_layer_memory(dwk_load *load, const dwk_project *project)
{
    const dwk_layer_memory *list = dwk_memory_by_layer(load, project, POINTER_BYTES);
    for (size_t i = 0; i < project->layer_count && i < MOST_LAYERS_SHOWN; i++) {
        printf("%-8s %6u bytes  %s\n", i == 0 ? "layers" : "", list[i].bytes,
               path_of(load, project, list[i].layer));
    }
    if (project->layer_count > MOST_LAYERS_SHOWN) {
        printf("         and %zu more, which --json lists\n", project->layer_count - MOST_LAYERS_SHOWN);
    }
}

static json_t *json_layer_memory(dwk_load *load, const dwk_project *project)
{
    const dwk_layer_memory *list = dwk_memory_by_layer(load, project, POINTER_BYTES);
    json_t *layers = json_array();
    for (size_t i = 0; i < project->layer_count; i++) {
        json_array_append_new(layers, json_pack("{ss sI}", "layer",
                                                dwk_path_as_text(load, path_of(load, project, list[i].layer)),
                                                "bytes", (json_int_t)list[i].bytes));
    }
    return layers;
}

static void print_report(dwk_load *load, const dwk_project *project, const dwk_survey *survey)
{
    const dwk_board *board = project->board;
    if (project->show.image) {
        printf("show     %s: %zu layer%s, %u fps, %g s\n", project->name ? project->name : "unnamed",
               project->layer_count, plural(project->layer_count), project->fps, project->duration_ms / 1e3);
    }
    printf("board    %s: %zu LED%s, %zu chip%s\n", board->name ? board->name : "unnamed", board->led_count,
           plural(board->led_count), board->chip_count, plural(board->chip_count));
    for (size_t i = 0; i < project->handover_count; i++) {
        print_handover(&project->handovers[i]);
    }
    if (board->chip_count) {
        for (size_t i = 0; i < board->bus_count; i++) {
            print_bus(project, &board->buses[i], &survey->buses[i], survey->frame_count > 0);
        }
        printf("current  ");
        if (survey->frame_count) {
            printf("mean %.1f mA, peak %.1f mA, ", survey->mean_ma, survey->peak_ma);
        }
        printf("all white %.1f mA, ", survey->white_ma);
        printf(board->current_limit_ma > 0 ? "limit %g mA\n" : "no limit\n", board->current_limit_ma);
        for (const dwk_board_chip *chip = board->chips; chip != DWK_END(board->chips, board->chip_count);
             chip++) {
            if (chip->assumption) {
                printf("         the milliamps of '%s' are assumed: %s\n", chip->name, chip->assumption);
            }
        }
    }
    printf("memory   image %zu bytes of flash; scene %u and output %u bytes of RAM on a 32-bit CPU\n",
           project->flash_bytes, bytes_of(project->scene_memory), bytes_of(project->output_memory));
    print_layer_memory(load, project);
    if (survey->frame_count) {
        printf("\nNo errors. Measured on emulated chips over %u frame%s.\n", survey->frame_count,
               plural(survey->frame_count));
    } else {
        printf("\nNo errors.\n");
    }
}

static json_t *json_text(dwk_load *load, const char *text)
{
    return text ? json_string(dwk_path_as_text(load, text)) : json_null();
}

static json_t *json_messages(dwk_load *load, bool are_errors)
{
    json_t *list = json_array();
    for (size_t i = 0; i < load->message_count; i++) {
        const dwk_message *message = &load->messages[i];
        if (message->is_error == are_errors) {
            json_array_append_new(
                list, json_pack("{so si si so}", "file", json_text(load, message->place.file), "line",
                                (int)message->place.line, "column", (int)message->place.column, "message",
                                json_text(load, message->text)));
        }
    }
    return list;
}

static json_t *json_figures(dwk_load *load, const dwk_project *project, const dwk_survey *survey)
{
    const dwk_board *board = project->board;
    json_t *buses = json_array();
    for (size_t i = 0; i < board->bus_count; i++) {
        const dwk_board_bus *bus = &board->buses[i];
        const dwk_bus_survey *use = &survey->buses[i];
        json_array_append_new(
            buses, json_pack("{so ss sI sf sI sf sf si sI sf}", "name", json_text(load, bus->name), "type",
                             dwk_board_bus_word(bus), "speed_hz", (json_int_t)bus->speed_hz, "mean_bytes",
                             use->mean_bytes, "peak_bytes", (json_int_t)use->peak_bytes, "mean_load",
                             use->mean_ms * project->fps / 1000, "peak_load",
                             use->peak_ms * project->fps / 1000, "late_frames", (int)use->late_frames,
                             "white_bytes", (json_int_t)use->white_bytes, "white_ms", use->white_ms));
    }
    json_t *show = !project->show.image
                       ? json_null()
                       : json_pack("{so si si sI}", "name", json_text(load, project->name), "layers",
                                   (int)project->layer_count, "fps", (int)project->fps, "duration_ms",
                                   (json_int_t)project->duration_ms);
    return json_pack("{so s{so si si} si so s{sf sf sf so} s{sI sI sI}}", "show", show, "board", "name",
                     json_text(load, board->name), "leds", (int)board->led_count, "chips",
                     (int)board->chip_count, "frames", (int)survey->frame_count, "buses", buses, "current",
                     "mean_ma", survey->mean_ma, "peak_ma", survey->peak_ma, "white_ma", survey->white_ma,
                     "limit_ma",
                     board->current_limit_ma > 0 ? json_real(board->current_limit_ma) : json_null(), "memory",
                     "image_bytes", (json_int_t)project->flash_bytes, "scene_bytes",
                     (json_int_t)bytes_of(project->scene_memory), "output_bytes",
                     (json_int_t)bytes_of(project->output_memory));
}

static json_t *json_handovers(dwk_load *load, const dwk_project *project)
{
    json_t *list = json_array();
    for (size_t i = 0; i < project->handover_count; i++) {
        const dwk_project_handover *layer = &project->handovers[i];
        json_t *settings = json_object();
        for (size_t k = 0; k < layer->setting_count; k++) {
            const dwk_project_setting *setting = &layer->settings[k];
            const char *suffix = *setting->unit == 'm' ? "_ms" : *setting->unit ? "_percent" : "";
            json_object_set_new(settings, dwk_format(load, "%s%s", setting->name, suffix),
                                json_real(setting->value));
        }
        json_array_append_new(list, json_pack("{so so si sb so so so}", "layer", json_text(load, layer->name),
                                              "file", json_text(load, layer->place.file), "line",
                                              (int)layer->place.line, "in_hardware", layer->feature != NULL,
                                              "feature", json_text(load, layer->feature), "settings",
                                              settings, "reason", json_text(load, layer->note)));
    }
    return list;
}

static json_t *json_assumptions(dwk_load *load, const dwk_board *board)
{
    json_t *list = json_array();
    for (const dwk_board_chip *chip = board->chips; chip != DWK_END(board->chips, board->chip_count);
         chip++) {
        if (chip->assumption) {
            json_array_append_new(
                list, json_pack("{so ss}", "chip", json_text(load, chip->name), "reason", chip->assumption));
        }
    }
    return list;
}

static void print_json(dwk_load *load, const dwk_project *project, const dwk_survey *survey)
{
    json_t *report = json_pack("{sb so so}", "ok", project != NULL, "errors", json_messages(load, true),
                               "warnings", json_messages(load, false));
    if (project) {
        json_object_update_new(report, json_figures(load, project, survey));
        json_object_set_new(json_object_get(report, "memory"), "layers", json_layer_memory(load, project));
        json_object_set_new(json_object_get(report, "current"), "assumed",
                            json_assumptions(load, project->board));
        json_object_set_new(report, "hardware", json_handovers(load, project));
    }
    json_dumpf(report, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    putchar('\n');
    json_decref(report);
}

static void check(dwk_call *call)
{
    if (!call->operands[0] && !dwk_call_value(call, &dwk_option_board) &&
        !dwk_call_value(call, &dwk_option_size)) {
        dwk_call_misuse(call, "there is nothing to check; give a SHOW, a --board or both");
    }
    dwk_timeline_setup setup;
    uint32_t frame_count;
    dwk_survey survey = {0};
    bool is_valid = dwk_call_setup(call, call->operands[0], &setup, &frame_count);
    if (frame_count > MAX_UNASKED_FRAMES && !dwk_call_value(call, &dwk_option_frames)) {
        frame_count = MAX_UNASKED_FRAMES;
    }
    is_valid = is_valid && dwk_survey_take(call->load, &setup, frame_count, &survey);
    if (is_valid) {
        warn_of_late_frames(call->load, setup.project, &survey);
    }
    if (!call->is_misused && dwk_call_value(call, &json_option)) {
        print_json(call->load, is_valid ? setup.project : NULL, &survey);
    } else if (is_valid) {
        dwk_load_flush(call->load, stderr);
        print_report(call->load, setup.project, &survey);
    }
}

const dwk_command dwk_command_check = {
    .name = "check",
    .usage = "[SHOW]",
    .summary = "report every error, then bus load, LED current and memory",
    .details = "With only --board, it checks the board. The figures come from playing the show on emulated\n"
               "chips, for its duration but at most 3600 frames; --events adds key presses and inputs.\n",
    .max_operands = 1,
    .options = (const dwk_option *const[]){DWK_BOARD_OPTIONS, DWK_TIME_OPTIONS, &json_option, NULL},
    .run = check,
};
