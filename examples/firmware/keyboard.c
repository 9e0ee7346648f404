/* A keyboard with blocking I2C. No flush holds the CPU for more than 16 bytes, 0.4 ms at 400 kHz, so the
 * rest of the loop, such as scanning the keys, is never kept waiting for longer. */
#include "aurora.h" /* from: dotwick compile aurora --board keyboard-75 -o aurora.c */
#include "board.h"

#define FRAME_MS (1000U / AURORA_FPS)

static alignas(8) uint8_t scene_memory[AURORA_SCENE_BYTES];
static alignas(8) uint8_t output_memory[AURORA_OUTPUT_BYTES];
static dwk_scene *scene;

static dwk_status transfer(void *context, const dwk_transfer *what)
{
    (void)context;
    return board_i2c_write(what->address, what->write, what->write_size) ? DWK_OK : DWK_ERROR_BUS;
}

static void on_key(uint32_t led, bool is_down)
{
    static bool caps_lock; /* a real keyboard hears this from its computer */
    (is_down ? dwk_scene_press : dwk_scene_release)(scene, led);
    if (is_down && led == AURORA_LED_CAPS) {
        caps_lock = !caps_lock;
        dwk_scene_set(scene, AURORA_CAPS_LOCK, caps_lock ? DWK_ONE : 0);
    }
}

int main(void)
{
    const dwk_port port = {.transfer = transfer};
    dwk_output *output;
    if (dwk_scene_open(&scene, &aurora_shows[0], scene_memory, sizeof scene_memory, 0) != DWK_OK ||
        dwk_output_open(&output, &aurora_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        return 1;
    }
    board_start(on_key);
    for (uint32_t frame_ms = 0;;) {
        const uint32_t now_ms = board_millis();
        if (now_ms - frame_ms >= FRAME_MS) {
            frame_ms = now_ms;
            dwk_scene_render(scene, now_ms);
            dwk_output_submit(output, dwk_scene_canvas(scene));
        }
        if (dwk_output_flush(output, now_ms, 16) != 0) {
            board_sleep(1);
        }
    }
}
