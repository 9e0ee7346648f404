/* A voice assistant's ring, with DMA. The CPU sleeps for as long as the player allows:
 * while the ring is muted, that is until the next button. */
#include "board.h"
#include "ring.h" /* from: dotwick compile voice-ring -o ring.c */

static alignas(8) uint8_t memory[RING_PLAYER_BYTES];
static dwk_player *player;

static void on_done(bool is_answered)
{
    dwk_output_done(dwk_player_output(player), is_answered ? DWK_OK : DWK_ERROR_BUS);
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
    dwk_scene_set(dwk_player_scene(player), RING_MUTED, is_on ? DWK_ONE : 0);
}

int main(void)
{
    const dwk_port port = {.transfer = transfer, .pin = pin};
    if (dwk_player_open(&player, &ring_program, &port, memory, sizeof memory, 0) != DWK_OK) {
        return 1;
    }
    board_start(on_mute_switch);
    for (;;) {
        board_sleep(dwk_player_run(player, board_millis(), DWK_UNLIMITED));
    }
}
