/* A keyboard with blocking I2C. No step of the player holds the CPU for more than 16 bytes, 0.4 ms at 400
 * kHz, or one short piece of a frame. So the rest of the loop, such as scanning the keys, is never kept
 * waiting. */
#include "aurora.h" /* from: dotwick compile aurora --board keyboard-75 -o aurora.c */
#include "board.h"

static alignas(8) uint8_t memory[AURORA_PLAYER_BYTES];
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
    dwk_player *player;
    if (dwk_player_open(&player, &aurora_program, &port, memory, sizeof memory, 0) != DWK_OK) {
        return 1;
    }
    scene = dwk_player_scene(player);
    board_start(on_key);
    for (;;) {
        if (dwk_player_run(player, board_millis(), 16) != 0) {
            board_sleep(1);
        }
    }
}
