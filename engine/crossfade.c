/* Switching shows. The old show's last picture is kept at the far end of the scene's memory. */
#include "engine/graph.h"

static dwk_color *kept_picture(dwk_scene *scene)
{
    return (dwk_color *)((uint8_t *)scene + (scene->memory_size & ~7U)) - scene->canvas.count;
}

static void fade_in(dwk_scene *scene)
{
    const uint64_t time_ms = scene->time_ms + scene->behind_ms;
    if (time_ms >= scene->fade_ms) {
        scene->finish = NULL;
        return;
    }
    const uint32_t old_share = DWK_FULL - dwk_fraction((uint32_t)time_ms, scene->fade_ms);
    const dwk_color *old = kept_picture(scene);
    for (uint32_t i = 0; i < scene->canvas.count; i++) {
        dwk_mix(&dwk_colors_of(scene)[i], &old[i], old_share);
    }
    scene->still_ms = 1;
}

dwk_status dwk_scene_switch(dwk_scene *scene, const dwk_show *show, uint32_t now_ms, uint32_t fade_ms)
{
    size_t needed = 0;
    const dwk_status status = dwk_scene_size(show, &needed);
    if (status != DWK_OK) {
        return status;
    }
    const dwk_image *image = show->image;
    const dwk_show_header *header =
        dwk_image_at(image, dwk_image_find(image, DWK_TAG_SHOW, show->index)->offset, sizeof *header);
    if (header->led_count != scene->canvas.count) {
        return DWK_ERROR_ARGUMENT;
    }
    const uint32_t kept_count = fade_ms != 0 ? scene->canvas.count : 0;
    if (needed + kept_count * sizeof(dwk_color) > scene->memory_size) {
        return DWK_ERROR_MEMORY;
    }
    /* The old image may be gone, if the new one was loaded over it: nothing of it is read here. */
    uint32_t input_count;
    dwk_table(image, header->inputs, sizeof(int32_t), &input_count);
    const bool keep_inputs = image == scene->image && image->crc == scene->image_crc &&
                             input_count == scene->input_count && header->event_count == scene->event_count;
    dwk_color *kept = kept_picture(scene);
    for (uint32_t i = 0; i < kept_count; i++) {
        kept[i] = dwk_colors_of(scene)[i];
    }
    dwk_scene_start(scene, show, now_ms, keep_inputs);
    scene->fade_ms = fade_ms;
    scene->finish = fade_in;
    return DWK_OK;
}
