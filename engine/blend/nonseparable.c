/* The modes that trade hue, saturation and luminosity, by the W3C's Lum, SetLum, Sat and SetSat. */
#include "engine/blend/blend.h"

static uint32_t lowest(const uint32_t c[3])
{
    return dwk_min(c[0], dwk_min(c[1], c[2]));
}

static uint32_t saturation_of(const uint32_t c[3])
{
    return dwk_max(c[0], dwk_max(c[1], c[2])) - lowest(c);
}

/* The W3C's weights are not Rec. 709's. In hundredths, so that nothing is rounded yet. */
static int32_t luminosity_of(const uint32_t c[3])
{
    return (int32_t)(30 * c[0] + 59 * c[1] + 11 * c[2]);
}

/* Gives `out` the hue of `hue`, with this saturation and luminosity, or as much saturation as fits. */
static void compose(uint32_t out[3], const uint32_t hue[3], uint32_t saturation, int32_t luminosity)
{
    /* SetSat and ClipColor both scale each channel's distance from grey: take the smallest factor. */
    const int32_t grey = luminosity_of(hue);
    const int32_t spread = (int32_t)saturation_of(hue);
    const int32_t under = grey - 100 * (int32_t)lowest(hue);
    const int32_t over = 100 * spread - under;
    int64_t times = saturation, per = spread != 0 ? spread : 1;
    if (under * times > luminosity * per) {
        times = luminosity;
        per = under;
    }
    const int32_t headroom = 100 * (int32_t)DWK_FULL - luminosity;
    if (over * times > headroom * per) {
        times = headroom;
        per = over;
    }
    for (unsigned i = 0; i < 3; i++) {
        out[i] =
            dwk_saturate((int32_t)(luminosity + (100 * (int32_t)hue[i] - grey) * times / per + 50) / 100);
    }
}

static void take_hue(uint32_t below[3], const uint32_t above[3])
{
    compose(below, above, saturation_of(below), luminosity_of(below));
}

static void take_saturation(uint32_t below[3], const uint32_t above[3])
{
    compose(below, below, saturation_of(above), luminosity_of(below));
}

static void take_color(uint32_t below[3], const uint32_t above[3])
{
    compose(below, above, saturation_of(above), luminosity_of(below));
}

static void take_luminosity(uint32_t below[3], const uint32_t above[3])
{
    compose(below, below, saturation_of(below), luminosity_of(above));
}

DWK_BLEND_MODE_BY(hue, take_hue);
DWK_BLEND_MODE_BY(saturation, take_saturation);
DWK_BLEND_MODE_BY(color, take_color);
DWK_BLEND_MODE_BY(luminosity, take_luminosity);
