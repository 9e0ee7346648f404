#include "preview/playback.h"

uint32_t dwk_playback_frame_count(const dwk_playback *playback)
{
    for (size_t i = playback->count; i-- > 0;) {
        if (playback->items[i].kind == DWK_TRACE_FRAME) {
            return playback->items[i].number + 1;
        }
    }
    return 1;
}

static void wait_for(const dwk_playback *playback, dwk_rig *rig, uint64_t frame)
{
    dwk_rig_run_to(rig, playback->origin_us + frame * 1000000 / playback->fps);
}

static void play_before(dwk_playback *playback, dwk_rig *rig, uint64_t frame)
{
    for (; playback->next < playback->count; playback->next++) {
        const dwk_trace_item *item = &playback->items[playback->next];
        if (item->kind == DWK_TRACE_FRAME) {
            if (item->number >= frame) {
                return;
            }
            wait_for(playback, rig, item->number);
        }
        dwk_rig_apply(rig, item);
    }
}

void dwk_playback_start(dwk_playback *playback, dwk_rig *rig)
{
    playback->next = 0;
    play_before(playback, rig, 0);
    playback->origin_us = dwk_rig_time_us(rig);
}

void dwk_playback_through(dwk_playback *playback, dwk_rig *rig, uint32_t frame)
{
    play_before(playback, rig, (uint64_t)frame + 1);
    wait_for(playback, rig, frame);
    const dwk_reading *reading = dwk_soundtrack_at(playback->sound, (uint64_t)frame * 1000 / playback->fps);
    dwk_rig_set_sound(rig, (double)reading->levels[0] / DWK_ONE);
}
