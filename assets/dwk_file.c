/* The .dwk file: the firmware's image, and two sections for the desktop. Each of those is text, stored
 * as its length and then a zlib stream: the board file, and the shows' names as JSON. */
#include "assets/base/file.h"
#include "assets/base/yaml.h"
#include "assets/dwk_names.h"
#include "assets/image/writer.h"
#include "engine/graph.h"

#include <string.h>
#include <zlib.h>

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
    add_text(load, writer, DWK_TAG_BOARD, bundle->projects->board->text);
    add_text(load, writer, DWK_TAG_NAMES, dwk_names_write(load, bundle));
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
    if (board == NULL || !dwk_names_read(load, names, board, bundle)) {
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
