#include "effects/common.h"

#define PARAMS(P)                                                                          \
    P(TIME, life, "600ms", "The time in which a trail dies away to a 250th of its light.") \
    P(BACKDROP, backdrop, NULL, NULL)
DWK_PARAMS(params, PARAMS);

typedef struct afterglow {
    uint32_t tick, reserved;
    dwk_color colors[];
} afterglow;

static void keep_brighter(dwk_color *color, const dwk_color *other, uint32_t share)
{
    /* Rounded down, so that every trail ends. */
    color->r = (uint16_t)dwk_max(color->r, (other->r * share) >> 16);
    color->g = (uint16_t)dwk_max(color->g, (other->g * share) >> 16);
    color->b = (uint16_t)dwk_max(color->b, (other->b * share) >> 16);
    color->a = (uint16_t)dwk_max(color->a, (other->a * share) >> 16);
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    (void)step;
    const params *p = layer->params;
    afterglow *state = layer->state;
    bool is_settled = false;
    if (dwk_tick(layer, &state->tick)) {
        /* e^-x is near (1 + x/4)^-4, and x is ln 250 times a tick over the life. */
        const uint32_t kept = dwk_perceived(dwk_perceived(dwk_fraction(p->life, p->life + 22)));
        const dwk_color *below = dwk_backdrop(layer, p->backdrop, &is_settled);
        for (uint32_t i = 0; i < layer->scene->canvas.count; i++) {
            dwk_color color = below[i];
            keep_brighter(&color, &state->colors[i], kept);
            is_settled = is_settled && color.r == below[i].r && color.g == below[i].g &&
                         color.b == below[i].b && color.a == below[i].a;
            state->colors[i] = color;
        }
    }
    if (!is_settled) {
        /* Full light is gone after two lives. The rest is for trails of trails, and a life that varies. */
        dwk_tick_again(layer, layer->layers == 1 ? 8 * p->life + 1000 : 8 * 60000);
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const afterglow *state = layer->state;
    for (uint32_t i = 0; i < span->count; i++) {
        keep_brighter(&out[i], &state->colors[span->first + i], DWK_ONE);
    }
    return true;
}

DWK_DEFINE_EFFECT(trails, params, "A filter: what moves below leaves a fading trail.",
                  .traits = DWK_EFFECT_FILTER | DWK_EFFECT_REMEMBERS, .state_bytes = sizeof(afterglow),
                  .led_bytes = sizeof(dwk_color), .update = update, .paint = paint);
