#include "assets/base/bundled.h"
#include "assets/base/file.h"
#include "assets/base/value.h"
#include "assets/bundle.h"
#include "assets/import/import.h"
#include "assets/show/show.h"
#include "engine/graph.h"

#include <sys/stat.h>

/* Only a folder that holds a keyboard's description counts, so no other hides a bundled board of its name. */
static bool is_qmk_folder(dwk_load *load, const char *path)
{
    struct stat status;
    return stat(dwk_format(load, "%s/keyboard.json", path), &status) == 0 ||
           stat(dwk_format(load, "%s/info.json", path), &status) == 0;
}

static const dwk_board *find_board(dwk_load *load, const dwk_project_request *request, const char *name,
                                   dwk_place named_at)
{
    const char *path = dwk_path_beside(load, named_at.file, name);
    return is_qmk_folder(load, path)
               ? dwk_import(load, &(dwk_import_request){.path = path, .refuses_avr = request->is_for_qmk})
               : dwk_board_load(load, name, named_at);
}

/* The module has a port for one I2C bus and no pins. A split keyboard has a bus in each half. */
static const dwk_board *fit_to_qmk(dwk_load *load, const dwk_board *board)
{
    if (board == NULL || dwk_board_is_on_one_i2c_bus(board)) {
        return board;
    }
    dwk_board *bare = dwk_alloc(load, 1, sizeof *bare);
    dwk_board_led *leds = dwk_alloc(load, board->led_count, sizeof *leds);
    for (size_t i = 0; i < board->led_count; i++) {
        leds[i] = board->leds[i];
        leds[i].chip = -1;
    }
    *bare = *board;
    bare->leds = leds;
    bare->chip_count = bare->bus_count = bare->pin_count = 0;
    return bare;
}

static const dwk_board *choose_board(dwk_load *load, const dwk_project_request *request, const dwk_yaml *show)
{
    const dwk_yaml *own = dwk_yaml_get(show, "board");
    if (request->width != 0) {
        return dwk_board_grid(load, request->width, request->height);
    }
    if (request->board != NULL || own == NULL) {
        return find_board(load, request, request->board != NULL ? request->board : DWK_DEFAULT_BOARD,
                          (dwk_place){0});
    }
    const char *name = dwk_yaml_text(load, own, NULL);
    return name != NULL ? find_board(load, request, name, own->place) : NULL;
}

dwk_status dwk_bundle_attach(dwk_bundle *bundle)
{
    const dwk_image *image = bundle->image;
    dwk_status status = DWK_OK;
    for (size_t i = 0; i < (bundle->show_count != 0 ? bundle->show_count : 1) && status == DWK_OK; i++) {
        dwk_project *project = &bundle->projects[i];
        project->flash_bytes = image->size;
        project->output_memory = bundle->wiring.memory;
        project->chip_uses = bundle->chip_uses;
        size_t size;
        if (project->board->chip_count != 0) {
            project->wiring = (dwk_wiring){image, image->size, dwk_all_drivers};
            status = dwk_output_size(&project->wiring, &size);
        }
        if (i < bundle->show_count && status == DWK_OK) {
            dwk_needs needs = {0};
            project->show = (dwk_show){image, image->size, dwk_all_effects, (uint32_t)i};
            status = dwk_scene_measure(&project->show, i != 0 ? image : NULL, &needs, NULL);
            project->scene_memory =
                (dwk_footprint){DWK_SCENE_BYTES + needs.layers * DWK_LAYER_BYTES + needs.bytes,
                                DWK_SCENE_POINTERS + needs.layers * DWK_LAYER_POINTERS + needs.pointers};
        }
    }
    return status;
}

static const dwk_bundle *compile(dwk_load *load, const dwk_project_request *request,
                                 const dwk_yaml *const *files, size_t count, size_t errors)
{
    const dwk_board *board = choose_board(load, request, count != 0 ? files[0] : NULL);
    board = request->is_for_qmk ? fit_to_qmk(load, board) : board;
    const bool is_wired = board != NULL && board->chip_count != 0;
    dwk_writer *writer = dwk_writer_new(load, (uint32_t)count + is_wired + DWK_DESKTOP_SECTIONS);
    dwk_compiler *compiler = dwk_compiler_new(load, writer, board);
    dwk_compiler_force(compiler, request->forced, request->forced_count);
    dwk_compiled_show *shows = dwk_alloc(load, count + 1, sizeof *shows);
    for (size_t i = 0; i < count; i++) {
        if (files[i] != NULL) {
            dwk_compile_show(compiler, files[i], &shows[i]);
        }
    }
    if (load->error_count != errors || board == NULL) {
        return NULL;
    }
    dwk_bundle *bundle = dwk_alloc(load, 1, sizeof *bundle);
    const dwk_compiled_signals shared = dwk_compiler_finish(compiler, shows, count);
    if (is_wired) {
        bundle->wiring = dwk_wiring_compile_for(load, board, shared.chip_uses);
        dwk_writer_section(writer, DWK_TAG_WIRING, bundle->wiring.data, bundle->wiring.size);
    }
    bundle->image = dwk_writer_finish(writer);
    bundle->show_count = count;
    bundle->chip_uses = shared.chip_uses;
    bundle->effects = shared.effects;
    bundle->effect_count = shared.effect_count;
    bundle->projects = dwk_alloc(load, count + 1, sizeof *bundle->projects);
    bundle->projects[0] = (dwk_project){.board = board, .name = board->name, .fps = 60};
    for (size_t i = 0; i < count; i++) {
        bundle->projects[i] = (dwk_project){.board = board,
                                            .name = shows[i].name,
                                            .fps = shows[i].fps,
                                            .duration_ms = shows[i].duration_ms,
                                            .inputs = shared.inputs,
                                            .input_count = shared.input_count,
                                            .events = shared.events,
                                            .event_count = shared.event_count,
                                            .layers = shows[i].layers,
                                            .layer_count = shows[i].layer_count,
                                            .handovers = shows[i].handovers,
                                            .handover_count = shows[i].handover_count};
    }
    size_t size;
    const dwk_status opened =
        is_wired ? dwk_output_size(&(dwk_wiring){bundle->image, bundle->image->size, dwk_all_drivers}, &size)
                 : DWK_OK;
    if (opened != DWK_OK) {
        dwk_error(load, board->chips[0].place,
                  opened == DWK_ERROR_MISSING
                      ? "the board's wiring does not open, since the driver of one of its chips is not in "
                        "this program; add it to DWK_EXTRA_DRIVERS"
                      : "the board's wiring does not open, since a chip type's set-up does not suit its "
                        "driver; if the type is your own, check its registers, cells and 'fits'");
        return NULL;
    }
    if (dwk_bundle_attach(bundle) != DWK_OK) {
        dwk_error(load, count != 0 && files[0] != NULL ? files[0]->place : (dwk_place){board->file, 0, 0},
                  "playing this would take more than 1 GiB of memory; use fewer LEDs, or fewer layers that "
                  "move, blur or remember");
        return NULL;
    }
    return bundle;
}

const dwk_bundle *dwk_bundle_load(dwk_load *load, const dwk_project_request *request,
                                  const char *const *shows, size_t count)
{
    const size_t errors = load->error_count;
    const dwk_yaml **files = dwk_alloc(load, count + 1, sizeof(void *));
    for (size_t i = 0; i < count; i++) {
        if (!dwk_path_is(shows[i], ".dwk")) {
            const char *path = dwk_bundled_find(load, "shows", shows[i], (dwk_place){0});
            files[i] = path == NULL            ? NULL
                       : request->text != NULL ? dwk_yaml_parse(load, request->text, path)
                                               : dwk_yaml_read(load, path, (dwk_place){0});
        } else if (count == 1) {
            return dwk_bundle_read(load, shows[i], request);
        } else {
            dwk_error(load, (dwk_place){shows[i], 0, 0},
                      "a .dwk file cannot be joined with other shows; give the YAML file that it was "
                      "compiled from");
        }
    }
    return compile(load, request, files, count, errors);
}

const dwk_project *dwk_project_load(dwk_load *load, const dwk_project_request *request)
{
    const dwk_bundle *bundle = dwk_bundle_load(load, request, &request->show, request->show != NULL);
    return bundle != NULL ? bundle->projects : NULL;
}

int32_t dwk_find_choice(const dwk_project_input *input, const char *name)
{
    for (size_t i = 0; i < input->choice_count; i++) {
        if (dwk_word_is(name, input->choices[i])) {
            return (int32_t)i;
        }
    }
    return -1;
}
