/* WLED's maps. For each cell of the picture, row by row, a ledmap has the number of the LED that shows it,
 * and a gap map says whether there is one. */
#include "assets/import/draft.h"

#include "assets/base/value.h"

#define NO_LED 65535 /* as WLED stores -1 */

static void read_size(dwk_import_draft *draft, const dwk_yaml *root, const dwk_yaml *map)
{
    dwk_load *load = draft->load;
    const size_t width = (size_t)dwk_yaml_number(load, dwk_yaml_get(root, "width"), DWK_UNIT_INTEGER, 1,
                                                 DWK_IMPORT_MAX_LEDS, 0);
    const size_t height = (size_t)dwk_yaml_number(load, dwk_yaml_get(root, "height"), DWK_UNIT_INTEGER, 1,
                                                  DWK_IMPORT_MAX_LEDS, 0);
    const size_t asked = draft->request->columns;
    if (!asked && !width && !height) {
        dwk_warn(load, map->place,
                 "the map has no 'width', so it becomes one row of %zu cells; for a matrix, give --columns",
                 map->count);
    }
    draft->columns = asked ? asked : width ? width : height ? (map->count + height - 1) / height : map->count;
    draft->rows = height && !asked ? height : (map->count + draft->columns - 1) / draft->columns;
    if (map->count > draft->columns * draft->rows) {
        dwk_warn(
            load, map->place,
            "the map has %zu cells, more than %zu by %zu, so the last lie below the picture; correct 'width' "
            "or 'height' if they belong to it",
            map->count, draft->columns, draft->rows);
    }
}

/* LEDs keep their numbers, so those that no cell shows must be somewhere too. */
static void place_unmapped(dwk_import_draft *draft, const dwk_yaml *map, size_t width)
{
    const size_t filled = (map->count + width - 1) / width;
    size_t cell = ((filled > draft->rows ? filled : draft->rows) + 1) * width, count = 0;
    for (size_t i = 0; i < draft->led_count; i++) {
        dwk_board_led *led = &draft->leds[i];
        if (!led->place.file) {
            const size_t row = cell / width;
            *led = (dwk_board_led){.place = map->place,
                                   .x = (double)(cell++ % width),
                                   .y = (double)row,
                                   .width = 1,
                                   .height = 1,
                                   .chip = -1};
            dwk_import_draft_add_tag(draft, led, "unmapped");
            count++;
        }
    }
    if (count) {
        dwk_warn(draft->load, map->place,
                 "the map leaves out %zu of its LEDs, which go below the picture with the tag 'unmapped'; "
                 "move them in the board file if they belong in it",
                 count);
    }
}

void dwk_import_ledmap(dwk_import_draft *draft, const dwk_yaml *root)
{
    dwk_load *load = draft->load;
    const dwk_yaml *map = dwk_yaml_get(root, "map"), *name = dwk_yaml_get(root, "n");
    draft->source = "a WLED ledmap";
    draft->name = name && *name->text ? name->text : draft->name;
    if (!dwk_yaml_expect(load, map, DWK_YAML_LIST, "'map'") || map->count == 0) {
        return;
    }
    read_size(draft, root, map);
    const size_t width = draft->columns;
    for (size_t cell = 0; cell < map->count; cell++) {
        const dwk_yaml *item = map->items[cell];
        const double number =
            dwk_yaml_number(load, item, DWK_UNIT_INTEGER, INT32_MIN, DWK_IMPORT_MAX_LEDS - 1, -1);
        if (number < 0 || (number == NO_LED && map->count <= NO_LED)) {
            continue;
        }
        while (draft->led_count <= (size_t)number) {
            dwk_import_draft_add_led(draft, (dwk_place){0});
        }
        dwk_board_led *led = &draft->leds[(size_t)number];
        const size_t row = cell / width;
        if (led->place.file) {
            dwk_warn(load, item->place, "LED %.0f is mapped again, and keeps its first cell; write -1 here",
                     number);
        } else {
            led->place = item->place;
            led->x = (double)(cell % width);
            led->y = (double)row;
        }
    }
    place_unmapped(draft, map, width);
}

/* The cells on each line of the file, if several lines have as many; or 0. */
static size_t cells_a_line(const dwk_yaml *cells)
{
    size_t width = 1;
    while (width < cells->count && cells->items[width]->place.line == cells->items[0]->place.line) {
        width++;
    }
    for (size_t i = 1; i < cells->count; i++) {
        if ((cells->items[i]->place.line != cells->items[i - 1]->place.line) != (i % width == 0)) {
            return 0;
        }
    }
    return width > 1 && width < cells->count && cells->count % width == 0 ? width : 0;
}

void dwk_import_gap_map(dwk_import_draft *draft, const dwk_yaml *cells)
{
    dwk_load *load = draft->load;
    const size_t width = draft->request->columns ? draft->request->columns : cells_a_line(cells);
    draft->source = "a WLED gap map";
    for (size_t cell = 0; cell < cells->count; cell++) {
        const dwk_yaml *item = cells->items[cell];
        double kind = 0;
        if (!dwk_parse_number(item->text, DWK_UNIT_INTEGER, &kind) || kind < -1 || kind > 1) {
            dwk_error(load, item->place,
                      "a bare list is a WLED gap map, which holds only -1, 0 and 1; write a ledmap as "
                      "{\"map\": [...]}");
            return;
        }
        if (kind >= 0 && width) {
            const size_t row = cell / width;
            dwk_board_led *led = dwk_import_draft_add_led(draft, item->place);
            led->x = (double)(cell % width);
            led->y = (double)row;
            if (kind == 0) {
                dwk_import_draft_add_tag(draft, led, DWK_DARK_TAG);
            }
        }
    }
    if (!width) {
        dwk_error(load, cells->place, "a WLED gap map does not say how wide it is; give --columns");
        return;
    }
    draft->columns = width;
    draft->rows = (cells->count + width - 1) / width;
    dwk_warn(load, cells->place,
             "a WLED gap map has no width or wiring, so it is read as %zu by %zu, with each row wired from "
             "the left; "
             "give --columns, or import a ledmap, if that is wrong",
             draft->columns, draft->rows);
}
