/* Plays each show of lights.h for a moment, with a key pressed, and prints what is sent. */
#include "lights.h"

#include <stdio.h>
#include <string.h>

static dwk_status print(void *context, const dwk_transfer *transfer)
{
    (void)context;
    printf("%02x w", transfer->address);
    for (size_t i = 0; i < transfer->write_size; i++) {
        printf(" %02x", transfer->write[i]);
    }
    putchar('\n');
    if (transfer->read_size != 0) {
        memset(transfer->read, 0, transfer->read_size);
    }
    return DWK_OK;
}

static void ignore(void *context, uint8_t pin, bool high)
{
    (void)context, (void)pin, (void)high;
}

int main(void)
{
    alignas(8) static uint8_t memory[LIGHTS_PLAYER_BYTES];
    const dwk_port port = {.transfer = print, .pin = ignore};
    for (uint16_t show = 0; show < LIGHTS_SHOW_COUNT; show++) {
        dwk_player *player;
        if (dwk_player_open(&player, &lights_program, &port, memory, sizeof memory, 0) != DWK_OK) {
            return 1;
        }
        dwk_settings settings = dwk_player_settings(player);
        settings.show = show;
        dwk_player_apply(player, &settings);
        for (uint32_t now_ms = 0; now_ms < 200; now_ms++) {
            if (now_ms == 50) {
                dwk_scene_press(dwk_player_scene(player), 1);
            }
            for (int i = 0; i < 1000 && dwk_player_run(player, now_ms, 64) == 0; i++) {
            }
        }
    }
    return 0;
}
