/* Lays an output out in its memory. */
#include "backends/output/output.h"

/* A struct's size on a CPU with pointers of `pointer_size`, or a little more. */
#define SIZE_OF(type, pointers) \
    ((uint32_t)(sizeof(type) - (pointers) * sizeof(void *)) + (pointers)*pointer_size)

/* Where each part of the memory starts. */
typedef struct memory_map {
    uint32_t shadows, cells, scratch, wire, end;
    bool borrows; /* the keeper, the canvas */
} memory_map;

static uint32_t chip_memory(const dwk_section *section, const dwk_wired_chip *wired, const memory_map *map)
{
    return 2 * dwk_whole_words(wired->chip.cell_count) + DWK_HEADER_ROOM + wired->offload_size +
           dwk_keeper_chip_size(section, wired, map->borrows);
}

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static memory_map map_memory(const dwk_section *section, uint32_t pointer_size, bool lends)
{
    const bool is_watched = (section->features & (1U << DWK_FEATURE_HEALTH | 1U << DWK_FEATURE_SLEEP)) != 0;
    memory_map map;
    map.borrows = lends;
    for (uint32_t i = 0; i < section->chip_count; i++) {
        map.borrows = map.borrows && !dwk_is_coded_whole(&section->chips[i]);
    }
    map.shadows = SIZE_OF(dwk_output, DWK_OUTPUT_POINTERS) +
                  section->chip_count * (uint32_t)sizeof(dwk_life) +
                  (is_watched ? SIZE_OF(dwk_health_watch, DWK_WATCH_POINTERS) : 0);
    map.cells = map.shadows + section->chip_count * SIZE_OF(dwk_shadow, DWK_SHADOW_POINTERS) +
                (dwk_has_planners(section) ? SIZE_OF(dwk_planners, DWK_PLANNERS_POINTERS) : 0) +
                (dwk_has_keeper(section) ? SIZE_OF(dwk_keeper, DWK_KEEPER_POINTERS) : 0);
    map.scratch = map.cells;
    uint32_t scratch_count = 0, wire_size = 0;
    for (const dwk_wired_chip *wired = section->chips; wired < section->chips + section->chip_count;
         wired++) {
        const uint32_t searched = (wired->flags & DWK_WIRED_SEARCH) != 0 ? wired->chip.cell_count + 1U : 0;
        map.scratch += chip_memory(section, wired, &map);
        scratch_count =
            larger(scratch_count, larger(searched, dwk_is_coded_whole(wired) ? wired->chip.dot_count : 0));
        wire_size = larger(wire_size, (wired->coding & DWK_CODING_CHAIN) != 0 ? wired->max_write
                                      : searched != 0                         ? searched + searched / 8 + 8
                                                                              : 0);
    }
    map.wire = map.scratch + 2 * scratch_count;
    map.end = map.wire + wire_size;
    return map;
}

uint32_t dwk_section_memory(const dwk_section *section, uint32_t pointer_size, bool lends)
{
    return map_memory(section, pointer_size, lends).end;
}

dwk_status dwk_output_size_for(const dwk_wiring *wiring, size_t *size, bool lends)
{
    const dwk_section *section;
    const dwk_status status = size != NULL ? dwk_check_wiring(wiring, &section) : DWK_ERROR_ARGUMENT;
    if (status == DWK_OK) {
        *size = dwk_section_memory(section, sizeof(void *), lends);
    }
    return status;
}

static void open_features(dwk_output *output, const dwk_wiring *wiring, const memory_map *map)
{
    dwk_lifecycle *lifecycle = &output->lifecycle;
    const dwk_section *section = lifecycle->bus.shadows.section;
    uint16_t *const scratch = (uint16_t *)(void *)((uint8_t *)output + map->scratch);
    lifecycle->sleeper = dwk_find_feature(wiring, section, DWK_FEATURE_SLEEP);
    if (dwk_has_feature(section, DWK_FEATURE_HEALTH)) {
        dwk_health_watch_of(lifecycle)->health = dwk_find_feature(wiring, section, DWK_FEATURE_HEALTH);
    }
    if (dwk_has_planners(section)) {
        dwk_planners *planners = dwk_planners_of(&lifecycle->bus);
        planners->search = dwk_find_feature(wiring, section, DWK_FEATURE_SEARCH);
        planners->chain = dwk_find_feature(wiring, section, DWK_FEATURE_CHAIN);
        planners->scratch = scratch;
        planners->wire = (uint8_t *)output + map->wire;
    }
    dwk_keeper *keeper = dwk_keeper_of(output);
    if (keeper != NULL) {
        keeper->levels = dwk_find_feature(
            wiring, section,
            dwk_has_feature(section, DWK_FEATURE_LEVELS) ? DWK_FEATURE_LEVELS : DWK_FEATURE_BYTE_LEVELS);
        keeper->hybrid = dwk_find_feature(wiring, section, DWK_FEATURE_HYBRID);
        keeper->limit = dwk_find_feature(wiring, section, DWK_FEATURE_LIMIT);
        keeper->borrows = map->borrows;
        keeper->scratch = map->borrows ? NULL : scratch;
        dwk_keeper_open(keeper, section);
    }
}

static void open_chips(dwk_lifecycle *lifecycle, const dwk_wiring *wiring, const memory_map *map,
                       uint8_t *cells)
{
    const dwk_section *section = lifecycle->bus.shadows.section;
    for (uint32_t i = 0; i < section->chip_count; i++) {
        dwk_shadow *shadow = &lifecycle->bus.shadows.of[i];
        const dwk_wired_chip *wired = shadow->wired = &section->chips[i];
        shadow->driver = dwk_find_driver(wiring, wired->driver);
        shadow->want = cells;
        shadow->have = cells + dwk_whole_words(wired->chip.cell_count) + DWK_HEADER_ROOM;
        cells += chip_memory(section, wired, map);
        dwk_reset_cells(section, wired, shadow->want);
        shadow->allows_trips = dwk_allows_trips(section, shadow);
        dwk_light_open(section, shadow);
        dwk_begin_task(lifecycle, dwk_life_at(lifecycle, i), DWK_TASK_START);
    }
}

dwk_status dwk_output_open_for(dwk_output **output, const dwk_wiring *wiring, const dwk_port *port,
                               void *memory, size_t size, bool lends)
{
    if (output == NULL || port == NULL || port->transfer == NULL || memory == NULL ||
        (uintptr_t)memory % 8 != 0) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_section *section;
    const dwk_status status = dwk_check_wiring(wiring, &section);
    if (status != DWK_OK) {
        return status;
    }
    if (dwk_steps_at(section, section->latch_script)->kind == DWK_STEP_PIN && port->pin == NULL) {
        return DWK_ERROR_ARGUMENT; /* the chips would never show anything */
    }
    const memory_map map = map_memory(section, sizeof(void *), lends);
    if (size < map.end) {
        return DWK_ERROR_MEMORY;
    }
    uint8_t *const bytes = memory;
    for (uint32_t i = 0; i < map.end; i++) {
        bytes[i] = 0;
    }
    dwk_output *opened = *output = memory;
    dwk_lifecycle *lifecycle = &opened->lifecycle;
    opened->has_news = true;
    opened->turn = section->chip_count;
    opened->priority.in_time = DWK_KEEPS_UP - DWK_KEEPS_UP_AT_FIRST;
    opened->light.master = DWK_ONE;
    lifecycle->runner.step = section->start_script;
    lifecycle->bus.port = *port;
    lifecycle->bus.shadows = (dwk_shadows){section, (dwk_shadow *)(void *)(bytes + map.shadows)};
    open_chips(lifecycle, wiring, &map, bytes + map.cells);
    open_features(opened, wiring, &map);
    return DWK_OK;
}
