#include "tests/player/host.h"

static dwk_status count(void *context, const dwk_transfer *transfer)
{
    ((rig *)context)->bytes += 1U + transfer->write_size;
    return DWK_OK;
}

static void ignore_pin(void *context, uint8_t pin, bool high)
{
    (void)context;
    (void)pin;
    (void)high;
}

rig *open_shows(const char *first, const char *second)
{
    dwk_load *load = test_load();
    const char *paths[] = {test_write("a.yaml", dwk_format(load, "version: 1\n%s", first)),
                           test_write("b.yaml", dwk_format(load, "version: 1\n%s", second))};
    const dwk_bundle *bundle =
        dwk_bundle_load(load, &(dwk_project_request){0}, paths, second != NULL ? 2 : 1);
    cr_assert(bundle, "%s", test_messages(load));
    static rig made;
    static void *memory;
    made = (rig){.first_path = paths[0],
                 .program = {bundle->image, bundle->image->size, dwk_all_effects, dwk_all_drivers}};
    const dwk_port port = {.context = &made, .transfer = count, .pin = ignore_pin};
    size_t size = 0;
    cr_assert(dwk_player_size(&made.program, &size) == DWK_OK);
    memory = realloc(memory, size);
    cr_assert(dwk_player_open(&made.player, &made.program, &port, memory, size - 1, 0) == DWK_ERROR_MEMORY);
    cr_assert(dwk_player_open(&made.player, &made.program, &port, memory, size, 0) == DWK_OK);
    made.canvas = dwk_scene_canvas(dwk_player_scene(made.player));
    made.serial = made.canvas->serial;
    return &made;
}

uint32_t run_until(rig *board, uint32_t end_ms)
{
    for (;;) {
        const uint32_t before = board->bytes, idle_ms = dwk_player_run(board->player, board->now_ms, 16);
        cr_assert(board->bytes - before <= 16);
        board->frames += board->canvas->serial != board->serial;
        board->serial = board->canvas->serial;
        if (idle_ms > end_ms - board->now_ms) {
            board->now_ms = end_ms;
            return idle_ms;
        }
        board->now_ms += idle_ms;
    }
}
