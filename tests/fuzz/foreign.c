/* Other tools' files, by the first byte: layouts to import, palettes, pictures and fonts; YAML to edit; and a
 * .dwk file's names. */
#include "assets/base/file.h"
#include "assets/dwk_names.h"
#include "assets/edit/text.h"
#include "assets/import/import.h"
#include "assets/media/bitmap.h"
#include "assets/media/font.h"
#include "assets/media/palette_file.h"
#include "tests/fuzz/support.h"

#include <string.h>

static void try_import(dwk_load *load, const char *path, uint32_t seed)
{
    size_t count;
    const dwk_chip_type *const *types = dwk_chip_types(load, &count);
    const uint32_t type = fuzz_random(&seed, 3 * (uint32_t)count);
    const dwk_import_request request = {.path = path,
                                        .chip = type < count ? types[type] : NULL,
                                        .dots = fuzz_random(&seed, 2) ? "grb" : "w",
                                        .columns = fuzz_random(&seed, 2) * 3,
                                        .leds = fuzz_random(&seed, 8) ? NULL : "D*,?ED*",
                                        .is_mirrored = fuzz_random(&seed, 2)};
    fuzz_check_outcome(load, dwk_import(load, &request) != NULL);
}

/* Form feeds part the files of a QMK keyboard. */
static void try_keyboard(dwk_load *load, const char *text, uint32_t seed)
{
    static const char *const names[] = {"config.h", "keyboard.c", "keyboard.json", "rules.mk"};
    const char *path = NULL;
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        const size_t length = strcspn(text, "\f");
        path = fuzz_write(load, names[i], text, length);
        text += length + (text[length] != 0);
    }
    try_import(load, dwk_format(load, "%.*s", (int)(strrchr(path, '/') - path), path), seed);
}

static void try_palette(dwk_load *load, const char *path, uint32_t seed)
{
    (void)seed;
    size_t count;
    const dwk_color_stop *stops = dwk_palette_file_read(load, path, (dwk_place){0}, &count);
    fuzz_check_outcome(load, count != 0);
    for (size_t i = 0; i < count; i++) {
        const double values[] = {stops[i].at, stops[i].color.r, stops[i].color.g, stops[i].color.b,
                                 stops[i].color.a};
        for (size_t k = 0; k < DWK_COUNT(values); k++) {
            fuzz_require(values[k] > -1e-6 && values[k] < 1 + 1e-6);
        }
    }
}

/* Through a show, so that the picture is resampled, stored and played too. */
static void try_in_show(dwk_load *load, const char *layer, uint32_t seed)
{
    const char *text = dwk_format(load, "version: 1\nlayers: [{%s}]", layer);
    const dwk_project_request request = {
        .show = fuzz_write(load, "show.yaml", text, strlen(text)), .width = 5, .height = 3};
    const dwk_project *project = dwk_project_load(load, &request);
    fuzz_check_outcome(load, project != NULL);
    if (project) {
        fuzz_play_scene(&project->show, &project->show, seed);
    }
}

static bool measure_frame(void *context, const dwk_bitmap *bitmap)
{
    uint64_t *pixels = context;
    *pixels += (uint64_t)bitmap->width * bitmap->height;
    return *pixels < 65536;
}

static void try_picture(dwk_load *load, const char *path, uint32_t seed)
{
    static const char *const ways[] = {"", "fit: cover", "fit: stretch, sprites: 2x1", "rotate: 30, tile: 2"};
    uint64_t pixels = 0;
    if (dwk_bitmap_read(load, path, (dwk_place){0}, &(dwk_bitmap_sink){&pixels, measure_frame}) &&
        pixels < 65536) {
        const char *way = ways[fuzz_random(&seed, DWK_COUNT(ways))];
        try_in_show(load, dwk_format(load, "effect: image, file: picture, %s", way), seed);
    }
}

static void try_font(dwk_load *load, const char *path, uint32_t seed)
{
    try_in_show(load, dwk_format(load, "effect: text, text: 'A 1', font: '%s'", path), seed);
}

/* Any edit of valid YAML must end, and keep within the text. The window refuses a result that does not load.
 */
static void try_edits(dwk_load *load, const char *file, uint32_t seed)
{
    const char *text = dwk_file_text(load, file, (dwk_place){0});
    for (int round = 0; round < 3 && text; round++) {
        const dwk_yaml *root = dwk_yaml_parse(load, text, file);
        const char *paths[2] = {"", ""};
        for (size_t i = 0; i < 2; i++) {
            for (const dwk_yaml *node = root; node && node->count && (!*paths[i] || fuzz_random(&seed, 4));) {
                const size_t index = fuzz_random(&seed, (uint32_t)node->count);
                paths[i] = node->kind == DWK_YAML_MAP
                               ? dwk_format(load, "%s/%s", paths[i], node->keys[index]->text)
                               : dwk_format(load, "%s/%zu", paths[i], index);
                node = node->items[index];
            }
        }
        const uint32_t kind = fuzz_random(&seed, 5);
        text = load->error_count ? NULL
               : kind == 0       ? dwk_text_remove(load, text, paths[0])
               : kind == 1       ? dwk_text_insert(load, text, paths[0], "{layers: [{effect: solid}]}")
               : kind == 2
                   ? dwk_text_move(load, text, paths[0], paths[1])
                   : dwk_text_set(load, text, dwk_format(load, "%s%s", paths[0], kind == 3 ? "/new/key" : ""),
                                  "[1, a]");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct {
        char letter;
        const char *name;
        void (*try)(dwk_load *load, const char *path, uint32_t seed);
    } kinds[] = {{'l', "layout", try_import},       {'w', "palette.json", try_palette},
                 {'p', "palette.gpl", try_palette}, {'g', "palette.ggr", try_palette},
                 {'i', "picture", try_picture},     {'f', "font.bdf", try_font},
                 {'e', "edited.yaml", try_edits}};
    dwk_load load = {0};
    for (size_t i = 0; i < DWK_COUNT(kinds) && size != 0; i++) {
        if (kinds[i].letter == (char)data[0]) {
            kinds[i].try(&load, fuzz_write(&load, kinds[i].name, data + 1, size - 1), fuzz_seed(data, size));
        }
    }
    if (size > 1 && data[0] == 'q') {
        try_keyboard(&load, dwk_format(&load, "%.*s", (int)size - 1, data + 1), fuzz_seed(data, size));
    }
    if (size > 1 &&
        data[0] == 'n') { /* in a .dwk they are compressed, where a mutation seldom gets through */
        dwk_names_read(&load, dwk_format(&load, "%.*s", (int)size - 1, data + 1), fuzz_sample(false)->board,
                       &(dwk_bundle){0});
    }
    fuzz_finish(&load);
    return 0;
}
