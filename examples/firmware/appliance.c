/* A voice assistant's ring, with DMA. The CPU sleeps for as long as the scene and the output allow:
 * while the ring is muted, that is until the next button. */
#include "board.h"
#include "ring.h" /* from: dotwick compile voice-ring -o ring.c */

#define FRAME_MS (1000U / RING_FPS)

static alignas(8) uint8_t scene_memory[RING_SCENE_BYTES];
static alignas(8) uint8_t output_memory[RING_OUTPUT_BYTES];
static dwk_scene *scene;
static dwk_output *output;
static volatile bool has_news = true;

static void on_done(bool is_answered)
{
    dwk_output_done(output, is_answered ? DWK_OK : DWK_ERROR_BUS);
}

static dwk_status transfer(void *context, const dwk_transfer *what)
{
    (void)context;
    board_i2c_start(what->address, what->write, what->write_size, on_done);
    return DWK_PENDING;
}

static void pin(void *context, uint8_t number, bool high)
{
    (void)context;
    if (number == RING_PIN_SYNC) {
        board_set_vsync(high);
    }
}

static void on_mute_switch(uint32_t button, bool is_on)
{
    (void)button;
    dwk_scene_set(scene, RING_MUTED, is_on ? DWK_ONE : 0);
    has_news = true;
}

int main(void)
{
    const dwk_port port = {.transfer = transfer, .pin = pin};
    if (dwk_scene_open(&scene, &ring_shows[0], scene_memory, sizeof scene_memory, 0) != DWK_OK ||
        dwk_output_open(&output, &ring_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        return 1;
    }
    board_start(on_mute_switch);
    for (uint32_t rendered_ms = 0, still_ms = 0;;) {
        const uint32_t now_ms = board_millis();
        if (has_news || now_ms - rendered_ms >= still_ms) {
            has_news = false;
            rendered_ms = now_ms;
            still_ms = dwk_scene_render(scene, now_ms);
            still_ms = still_ms != 0 ? still_ms : FRAME_MS;
            dwk_output_submit(output, dwk_scene_canvas(scene));
        }
        const uint32_t scene_ms = still_ms - (now_ms - rendered_ms);
        const uint32_t output_ms = dwk_output_flush(output, now_ms, DWK_UNLIMITED);
        board_sleep(output_ms < scene_ms ? output_ms : scene_ms);
    }
}
