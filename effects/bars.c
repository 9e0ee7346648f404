/* Bars that show a level. */
#include "effects/common.h"

/* Where an LED starts, kept far enough from the ends that 0 lights nothing and 1 lights all. */
static int32_t start_of(int32_t place, uint32_t grain)
{
    return dwk_clamp(place - (int32_t)(grain / 2), 0, (int32_t)(DWK_FULL - grain));
}

static uint32_t filled(uint32_t level, int32_t place, uint32_t grain)
{
    const int32_t past = (int32_t)level - start_of(place, grain);
    return past <= 0 ? 0 : dwk_perceived(dwk_fraction((uint32_t)past, grain));
}

/* A bar ends where its shape does: an LED fades out as its `size` leaves the stretch from 0 to `end`. */
static void crop(dwk_color *color, int32_t place, int32_t end, uint32_t size)
{
    const int32_t beyond = place < 0 ? -place : place - end;
    if (beyond > 0) {
        dwk_fade(color, DWK_FULL - dwk_fraction(2 * (uint32_t)beyond, size));
    }
}

#define BAR_PARAMS(P, colors)                                           \
    P(UNIT, value, "0.5", "How full it is; usually bound to an input.") \
    P(PALETTE, palette, colors, "The colours along the bar.")           \
    P(COLOR, track, "transparent", "The colour of the empty part.")     \
    P(FIELD, shape, "linear", NULL)                                     \
    P(GRAIN, grain, NULL, NULL)

#define PROGRESS_PARAMS(P) BAR_PARAMS(P, "white")
DWK_PARAMS(progress, PROGRESS_PARAMS);

/* A meter's parameters begin with these too. */
static bool paint_progress(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const progress *p = layer->params;
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    for (uint32_t i = 0; i < span->count; i++) {
        dwk_palette_color(palette, dwk_saturate(dwk_along(field[i])), &out[i]);
        dwk_mix(&out[i], &p->track, DWK_FULL - filled(p->value, dwk_along(field[i]), p->grain));
        crop(&out[i], dwk_along(field[i]), DWK_ONE, p->grain);
    }
    return true;
}

DWK_DEFINE_EFFECT(progress, progress, "A bar that fills along a shape; its last LED fades in.",
                  .paint = paint_progress);

#define METER_PARAMS(P)                                                            \
    BAR_PARAMS(P, "meter")                                                         \
    P(COLOR, peak, "white", "The colour of the mark at the highest recent value.") \
    P(TIME, fall, "2s", "The time that the mark takes to fall the whole bar.")
DWK_PARAMS(meter, METER_PARAMS);

typedef struct peak_mark {
    uint32_t level, tick;
} peak_mark;

static void update_meter(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const meter *p = layer->params;
    peak_mark *mark = layer->state;
    if (dwk_tick(layer, &mark->tick)) {
        mark->level =
            dwk_max(mark->level - dwk_min(mark->level, dwk_fraction(DWK_TICK_MS, p->fall)), p->value);
    }
    if (mark->level != p->value || !dwk_is_settled(layer)) {
        dwk_tick_again(layer, 2 * 60000);
    }
}

static bool paint_meter(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const meter *p = layer->params;
    paint_progress(layer, span, out);
    const int16_t *field = dwk_field_of(layer, p->shape, span);
    const uint32_t level = dwk_max(((const peak_mark *)layer->state)->level, p->value);
    for (uint32_t i = 0; i < span->count; i++) {
        const int32_t offset = start_of(dwk_along(field[i]), p->grain) + (int32_t)p->grain - (int32_t)level;
        dwk_color peak = p->peak;
        crop(&peak, dwk_along(field[i]), DWK_ONE, p->grain);
        dwk_mix(&out[i], &peak, dwk_perceived(dwk_overlap(offset, p->grain, p->grain)));
    }
    return true;
}

DWK_DEFINE_EFFECT(meter, meter, "A level bar with a falling peak mark.", .traits = DWK_EFFECT_REMEMBERS,
                  .state_bytes = sizeof(peak_mark), .update = update_meter, .paint = paint_meter);

#define SPECTRUM_PARAMS(P)                                                                      \
    P(PALETTE, palette, "meter", "The colours, from the bottom to the top.")                    \
    P(COUNT, bands, "8", "How many bars there are, up to 8.")                                   \
    P(FLAG, joined, "false", "Joins the bars' tops by slopes.")                                 \
    P(UNIT, band1, "0", "The height of the first bar, at the left; usually bound to an input.") \
    P(UNIT, band2, "0", "The second.")                                                          \
    P(UNIT, band3, "0", "The third.")                                                           \
    P(UNIT, band4, "0", "The fourth.")                                                          \
    P(UNIT, band5, "0", "The fifth.")                                                           \
    P(UNIT, band6, "0", "The sixth.")                                                           \
    P(UNIT, band7, "0", "The seventh.")                                                         \
    P(UNIT, band8, "0", "The eighth.")                                                          \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(spectrum, SPECTRUM_PARAMS);

static bool paint_spectrum(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const spectrum *p = layer->params;
    const uint32_t levels[] = {p->band1, p->band2, p->band3, p->band4,
                               p->band5, p->band6, p->band7, p->band8};
    const uint32_t bands = dwk_max(dwk_min(p->bands, 8), 1);
    const dwk_palette *palette = dwk_data(layer, p->palette);
    const dwk_spot *spots = dwk_spots_of(layer, p->spots, span);
    const dwk_show_header *board = dwk_board_of(layer);
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t across = dwk_fraction(dwk_saturate(spots[i].x), board->width) * bands;
        const uint32_t from_middle = across - dwk_min(across, 32768);
        const uint32_t left = from_middle >> 16;
        const uint32_t level =
            p->joined ? dwk_lerp(levels[left], levels[dwk_min(left + 1, bands - 1)], from_middle & DWK_FULL)
                      : levels[across >> 16];
        const uint32_t up = dwk_fraction(dwk_saturate(board->height - spots[i].y), board->height);
        dwk_palette_color(palette, up, &out[i]);
        dwk_fade(&out[i], filled(level, (int32_t)up, dwk_fraction(spots[i].height, board->height)));
        crop(&out[i], spots[i].x, board->width, spots[i].width);
        crop(&out[i], spots[i].y, board->height, spots[i].height);
    }
    return true;
}

DWK_DEFINE_EFFECT(spectrum, spectrum, "Up to eight bars side by side, rising from the bottom.",
                  .paint = paint_spectrum);
