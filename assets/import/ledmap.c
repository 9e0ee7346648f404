/* WLED's ledmap: for each cell of the picture, row by row, the number of the LED that shows it. */
#include "assets/import/draft.h"

#include "assets/base/value.h"

static size_t read_width(dwk_draft *draft, const dwk_yaml *root, const dwk_yaml *map)
{
    dwk_load *load = draft->load;
    const size_t width = (size_t)dwk_yaml_number(load, dwk_yaml_get(root, "width"), DWK_UNIT_INTEGER, 1,
                                                 DWK_IMPORT_MAX_LEDS, 0);
    const size_t height = (size_t)dwk_yaml_number(load, dwk_yaml_get(root, "height"), DWK_UNIT_INTEGER, 1,
                                                  DWK_IMPORT_MAX_LEDS, 0);
    if (draft->request->columns) {
        return draft->request->columns;
    }
    if (width && height && map->count > width * height) {
        dwk_error(load, map->place,
                  "the map has %zu cells, more than %zu by %zu; correct 'width' or 'height'", map->count,
                  width, height);
    }
    if (width || height) {
        return width ? width : (map->count + height - 1) / height;
    }
    dwk_warn(load, map->place,
             "the map has no 'width', so it becomes one row of %zu cells; for a matrix, give --columns",
             map->count);
    return map->count;
}

/* LEDs keep their numbers, so those that no cell shows must be somewhere too. */
static void place_unmapped(dwk_draft *draft, const dwk_yaml *map, size_t width)
{
    size_t cell = ((map->count + width - 1) / width + 1) * width, count = 0;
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
            dwk_draft_add_tag(draft, led, "unmapped");
            count++;
        }
    }
    if (count) {
        dwk_warn(draft->load, map->place,
                 "the map leaves out %zu LEDs, so they are put below it with the tag 'unmapped'; move them "
                 "in the board file",
                 count);
    }
}

void dwk_import_ledmap(dwk_draft *draft, const dwk_yaml *root)
{
    dwk_load *load = draft->load;
    const dwk_yaml *map = dwk_yaml_get(root, "map"), *name = dwk_yaml_get(root, "n");
    draft->source = "a WLED ledmap";
    draft->name = name && *name->text ? name->text : draft->name;
    if (!dwk_yaml_expect(load, map, DWK_YAML_LIST, "'map'") || map->count == 0) {
        return;
    }
    const size_t width = read_width(draft, root, map);
    for (size_t cell = 0; cell < map->count; cell++) {
        const dwk_yaml *item = map->items[cell];
        const double number = dwk_yaml_number(load, item, DWK_UNIT_INTEGER, -1, DWK_IMPORT_MAX_LEDS - 1, -1);
        if (number < 0) {
            continue;
        }
        while (draft->led_count <= (size_t)number) {
            dwk_draft_add_led(draft, (dwk_place){0});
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
