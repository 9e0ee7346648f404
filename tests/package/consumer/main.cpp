// Sends one frame, and prints its transfers as a trace would. It is C++, as many firmwares are.
#include "lights.h"

#include <stdio.h>

alignas(8) static uint8_t scene_memory[LIGHTS_SCENE_BYTES], output_memory[LIGHTS_OUTPUT_BYTES];

static dwk_status transfer(void *, const dwk_transfer *item)
{
    printf("i2c main %02x w", item->address);
    for (unsigned i = 0; i < item->write_size; i++) {
        printf(" %02x", item->write[i]);
    }
    puts("");
    return DWK_OK;
}

int main()
{
    const dwk_port port = {nullptr, transfer, nullptr, [](void *, uint32_t) {}};
    dwk_scene *scene;
    dwk_output *output;
    if (dwk_scene_open(&scene, lights_shows, scene_memory, sizeof scene_memory, 0) != DWK_OK ||
        dwk_output_open(&output, &lights_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        return 1;
    }
    dwk_scene_render(scene, 0);
    dwk_output_submit(output, dwk_scene_canvas(scene));
    while (dwk_output_flush(output, 0, DWK_UNLIMITED) == 0) {
    }
}
