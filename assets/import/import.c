/* Tells the kinds of file apart. */
#include "assets/import/draft.h"

#include "assets/base/file.h"
#include "assets/base/json.h"
#include "assets/base/value.h"

#include <string.h>
#include <sys/stat.h>

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool has_list(const dwk_yaml *list)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i]->kind == DWK_YAML_LIST) {
            return true;
        }
    }
    return false;
}

/* KLE's keys are strings, and no row of them is all -1, 0 and 1. */
static bool is_gap_map(const dwk_yaml *list)
{
    size_t bare = 0, cells = 0;
    for (size_t i = 0; i < list->count; i++) {
        double number;
        const bool is_number = dwk_parse_number(list->items[i]->text, DWK_UNIT_NUMBER, &number);
        bare += is_number && !list->items[i]->is_quoted;
        cells += is_number && number >= -1 && number <= 1;
    }
    return bare * 2 > list->count || (cells == list->count && cells > 2);
}

/* Such as a list of coordinates, or a gap map with brackets round each row. */
static bool has_rows_of_numbers(const dwk_yaml *rows)
{
    size_t bare = 0, cells = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const dwk_yaml *row = rows->items[i];
        for (size_t k = 0; row->kind == DWK_YAML_LIST && k < row->count; k++, cells++) {
            double number;
            bare +=
                !row->items[k]->is_quoted && dwk_parse_number(row->items[k]->text, DWK_UNIT_NUMBER, &number);
        }
    }
    return cells > 0 && bare == cells;
}

static void import_object(dwk_import_draft *draft, const dwk_yaml *root)
{
    const char *path = draft->request->path, *base = base_name(path);
    const dwk_yaml *layouts = dwk_yaml_get(root, "layouts"), *name = dwk_yaml_get(root, "name");
    draft->name = name && *name->text ? name->text : draft->name;
    if (dwk_yaml_get(layouts, "keymap")) {
        dwk_import_kle(draft, dwk_yaml_get(layouts, "keymap"), true);
    } else if (dwk_yaml_get(root, "map")) {
        dwk_import_ledmap(draft, root);
    } else if (strcmp(base, "keyboard.json") == 0 || strcmp(base, "info.json") == 0) {
        dwk_import_qmk(draft, dwk_path_beside(draft->load, path, "."), NULL);
    } else if (layouts) {
        dwk_import_qmk(draft, NULL, root);
    } else {
        dwk_error(
            draft->load, root->place,
            "this JSON has neither 'layouts' nor 'map'; give a KLE, VIA or QMK layout, or a WLED ledmap");
    }
}

static void import_json(dwk_import_draft *draft)
{
    const dwk_yaml *top = dwk_json_read(draft->load, draft->request->path, (dwk_place){0});
    if (!top) {
        return;
    }
    const dwk_yaml *only = top->count == 1 ? top->items[0] : top;
    const dwk_yaml *rows = has_list(only) ? only : top;
    if (only->kind == DWK_YAML_MAP) {
        import_object(draft, only);
    } else if (only != top && is_gap_map(only)) {
        dwk_import_gap_map(draft, only);
    } else if (has_rows_of_numbers(rows)) {
        dwk_error(
            draft->load, rows->items[0]->place,
            "these rows hold numbers, and a KLE layout's hold legends in quotes; save coordinates as CSV "
            "with the columns x,y, or remove the inner brackets of a WLED map");
    } else {
        dwk_import_kle(draft, rows, false);
    }
}

/* The extension decides if it can; KLE's raw data has none of its own. */
static void import_file(dwk_import_draft *draft)
{
    const char *path = draft->request->path;
    bool is_json = dwk_path_is(path, ".json");
    if (dwk_path_is(path, ".yaml") || dwk_path_is(path, ".yml")) {
        dwk_error(draft->load, (dwk_place){.file = path},
                  "a board file needs no import; give it to any command with --board");
        return;
    }
    if (!is_json && !dwk_path_is(path, ".csv")) {
        const char *text = dwk_file_text_within(draft->load, path, (dwk_place){0}, DWK_IMPORT_MAX_BYTES);
        if (!text) {
            return;
        }
        is_json = strspn(text + strspn(text, " \t\n"), "[{/") > 0;
    }
    if (is_json) {
        import_json(draft);
    } else if (!dwk_import_placement(draft)) {
        dwk_import_csv(draft);
    }
}

static void mirror(dwk_import_draft *draft)
{
    for (size_t i = 0; i < draft->led_count; i++) {
        draft->leds[i].x = (draft->columns ? (double)draft->columns - 1 : 0) - draft->leds[i].x;
        draft->leds[i].rotation *= -1;
    }
}

const dwk_board *dwk_import(dwk_load *load, const dwk_import_request *request)
{
    const size_t errors = load->error_count;
    const dwk_place place = {.file = request->path};
    const char *base = base_name(request->path);
    dwk_import_draft draft = {
        .load = load, .request = request, .name = dwk_format(load, "%.*s", (int)strcspn(base, "."), base)};
    struct stat status;
    if (stat(request->path, &status) == 0 && S_ISDIR(status.st_mode)) {
        dwk_import_qmk(&draft, request->path, NULL);
    } else {
        import_file(&draft);
    }
    if (load->error_count == errors && request->leds && !draft.has_parts) {
        dwk_error(load, place, "this is %s, which has no parts to choose from; leave out --leds",
                  draft.source);
    }
    if (request->is_mirrored) {
        mirror(&draft);
    }
    if (load->error_count == errors && (draft.led_count == 0 || draft.led_count > DWK_IMPORT_MAX_LEDS)) {
        dwk_error(load, place, "it describes %zu LEDs or keys; give a layout with 1 to %u", draft.led_count,
                  DWK_IMPORT_MAX_LEDS);
    }
    if (load->error_count == errors && request->chip && !draft.chip_count) {
        dwk_import_draft_wire(&draft);
    } else if (load->error_count == errors && request->chip &&
               strcmp(draft.chips[0].type, request->chip->name) != 0) {
        dwk_error(load, place, "its LEDs are already wired to chips of type %s; leave out --chip",
                  draft.chips[0].type);
    }
    if (load->error_count == errors && request->bus != DWK_IMPORT_USUAL_BUS &&
        (!draft.chip_count || draft.chips[0].bus_type != request->bus)) {
        dwk_error(load, place,
                  draft.chip_count ? "its files say which bus its chips are on; leave out --bus"
                                   : "it has no chips to put on a bus; add --chip, or leave out --bus");
    }
    return load->error_count == errors ? dwk_import_draft_finish(&draft) : NULL;
}
