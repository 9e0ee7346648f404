#include "engine/graph.h"

const void *dwk_table(const dwk_image *image, uint32_t offset, uint32_t item_size, uint32_t *count)
{
    const uint32_t *size = dwk_image_at(image, offset - 4, 4);
    const void *data = size != NULL ? dwk_image_at(image, offset, *size) : NULL;
    *count = data != NULL ? *size / item_size : 0;
    return data;
}

int32_t dwk_param_limit(uint32_t kind, int32_t value)
{
    static const int32_t highest[DWK_PARAM_KINDS] = {
        [DWK_PARAM_UNIT] = DWK_FULL,    [DWK_PARAM_LEVEL] = DWK_FULL,   [DWK_PARAM_NUMBER] = -64 * DWK_ONE,
        [DWK_PARAM_COUNT] = UINT16_MAX, [DWK_PARAM_CHOICE] = UINT8_MAX, [DWK_PARAM_FLAG] = 1,
        [DWK_PARAM_X] = -INT16_MAX,     [DWK_PARAM_Y] = -INT16_MAX,     [DWK_PARAM_LENGTH] = INT16_MAX,
        [DWK_PARAM_TIME] = 60000,       [DWK_PARAM_MS] = DWK_MAX_MS,    [DWK_PARAM_ANGLE] = -256 * DWK_ONE,
        [DWK_PARAM_GRAIN] = DWK_FULL};
    /* A negative entry means "this far either side of 0"; a missing one, no limit. */
    const int32_t limit = highest[kind];
    return limit == 0 ? value : dwk_clamp(value, limit < 0 ? limit : 0, limit < 0 ? -limit : limit);
}
