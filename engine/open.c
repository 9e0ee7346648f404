/* Opening a show, and switching to another. The old show's last picture is kept at the far end of the
 * scene's memory, to fade from. */
#include "engine/frame.h"
#include "engine/graph.h"

dwk_status dwk_scene_size(const dwk_show *show, size_t *size)
{
    dwk_needs needs;
    const dwk_status status = size != NULL ? dwk_scene_measure(show, NULL, &needs, NULL) : DWK_ERROR_ARGUMENT;
    if (status == DWK_OK) {
        *size = dwk_bytes_for(&needs);
    }
    return status;
}

dwk_status dwk_scene_open(dwk_scene **scene, const dwk_show *show, void *memory, size_t size, uint32_t now_ms)
{
    dwk_needs needs;
    const dwk_status status = scene != NULL && memory != NULL && (uintptr_t)memory % 8 == 0
                                  ? dwk_scene_measure(show, NULL, &needs, NULL)
                                  : DWK_ERROR_ARGUMENT;
    if (status != DWK_OK || size < dwk_bytes_for(&needs)) {
        return status != DWK_OK ? status : DWK_ERROR_MEMORY;
    }
    dwk_scene *opened = memory;
    dwk_zero(opened, sizeof *opened);
    opened->memory_size = size < 2 * DWK_MAX_MEMORY ? (uint32_t)size : 2 * DWK_MAX_MEMORY;
    dwk_scene_start(opened, show, &needs, now_ms, false);
    dwk_clear(dwk_colors_of(opened), opened->canvas.count);
    /* An output may remember a serial of the last scene in this memory. */
    opened->canvas.serial = opened->image_crc + (now_ms + show->index) * UINT32_C(0x9E3779B1);
    *scene = opened;
    return DWK_OK;
}

/* Red, green and blue for each LED. */
static uint16_t *kept_picture(dwk_scene *scene)
{
    return (uint16_t *)((uint8_t *)scene + (scene->memory_size & ~1U)) - 3 * scene->canvas.count;
}

static void fade_in(dwk_scene *scene, const dwk_span *span, dwk_color *colors)
{
    const uint32_t time_ms = (uint32_t)scene->time_ms + scene->behind_ms;
    const int32_t old_share = (int32_t)(DWK_ONE - dwk_fraction(time_ms, scene->fade_ms)) / 2;
    const uint16_t *old = kept_picture(scene) + 3 * span->first;
    for (const dwk_color *end = colors + span->count; colors != end; colors++) {
        colors->r = (uint16_t)(colors->r + (((*old++ - colors->r) * old_share + 16384) >> 15));
        colors->g = (uint16_t)(colors->g + (((*old++ - colors->g) * old_share + 16384) >> 15));
        colors->b = (uint16_t)(colors->b + (((*old++ - colors->b) * old_share + 16384) >> 15));
    }
}

dwk_status dwk_scene_switch(dwk_scene *scene, const dwk_show *show, uint32_t now_ms, uint32_t fade_ms)
{
    /* The old image may be gone, if the new one was loaded over it: nothing of it is read here. */
    const dwk_image *image = show != NULL ? show->image : NULL;
    const bool is_same_image = image != NULL && image == scene->image && show->size >= sizeof *image &&
                               image->crc == scene->image_crc;
    dwk_needs needs;
    const dwk_status status = dwk_scene_measure(show, is_same_image ? image : NULL, &needs, NULL);
    if (status != DWK_OK) {
        return status;
    }
    const dwk_show_header *header = dwk_show_header_of(show);
    if (header->led_count != scene->canvas.count) {
        return DWK_ERROR_ARGUMENT;
    }
    const uint32_t kept_count = fade_ms != 0 ? scene->canvas.count : 0;
    if (dwk_bytes_for(&needs) + (fade_ms != 0 ? dwk_fade_bytes(header) : 0) > scene->memory_size) {
        return DWK_ERROR_MEMORY;
    }
    uint16_t *kept = kept_picture(scene);
    for (const dwk_color *color = scene->canvas.colors; color != scene->canvas.colors + kept_count; color++) {
        *kept++ = color->r;
        *kept++ = color->g;
        *kept++ = color->b;
    }
    uint32_t input_count;
    dwk_table(image, header->inputs, sizeof(int32_t), &input_count);
    dwk_scene_start(scene, show, &needs, now_ms,
                    is_same_image && input_count == scene->input_count &&
                        dwk_forms_table(header) == dwk_forms_table(scene->header) &&
                        header->event_count == scene->event_count);
    scene->fade_ms = fade_ms;
    scene->finish = fade_in;
    return DWK_OK;
}
