#include "engine/nodes/nodes.h"

bool dwk_tick(const dwk_layer *layer, uint32_t *last)
{
    /* Marked with 1, so that time 0 differs from a fresh state. */
    const uint32_t now = (uint32_t)layer->scene->time_ms;
    if (now % DWK_TICK_MS != 0 || *last == now + 1) {
        return false;
    }
    *last = now + 1;
    return true;
}

void dwk_tick_again(dwk_layer *layer, uint32_t memory_ms)
{
    dwk_scene *scene = layer->scene;
    const uint32_t skipped = scene->ahead_ms > memory_ms ? (scene->ahead_ms - memory_ms) / DWK_TICK_MS : 0;
    const uint32_t next_ms = DWK_TICK_MS - (uint32_t)scene->time_ms % DWK_TICK_MS;
    scene->tick_ms = dwk_min(scene->tick_ms, next_ms + dwk_min(skipped, UINT16_MAX * 256U) * DWK_TICK_MS);
}
