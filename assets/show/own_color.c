#include "assets/show/own_color.h"

#include "engine/fixed.h"

#include <math.h>

static uint32_t highest_of(dwk_color color)
{
    return dwk_max(color.r, dwk_max(color.g, color.b));
}

static uint32_t chroma_of(dwk_color color)
{
    return highest_of(color) - dwk_min(color.r, dwk_min(color.g, color.b));
}

dwk_color dwk_show_color(const dwk_scope *scope, dwk_rgba color)
{
    const dwk_color light = dwk_color_light(&scope->source->gamma, color);
    dwk_color *own = &scope->compiler->own_color;
    if (!scope->is_exempt && highest_of(light) != 0 && (own->a == 0 || chroma_of(light) > chroma_of(*own))) {
        *own = light;
    }
    return light;
}

void dwk_state_own_color(const dwk_compiler *compiler, dwk_show_header *header)
{
    /* A show of pictures or of the host's pixels names none, and its hues turn from red. */
    const dwk_color own = compiler->own_color.a != 0 ? compiler->own_color : (dwk_color){.r = DWK_FULL};
    const uint32_t highest = highest_of(own);
    const double chroma = chroma_of(own);
    const double sixths = chroma == 0        ? 0
                          : own.g == highest ? 2 + (own.b - own.r) / chroma
                          : own.b == highest ? 4 + (own.r - own.g) / chroma
                                             : 6 + (own.g - own.b) / chroma;
    header->own_hue = (uint16_t)(lround(sixths * 65536 / 6) & UINT16_MAX);
    header->own_saturation = (uint16_t)lround(chroma * DWK_FULL / highest);
}
