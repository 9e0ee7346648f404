#include "player/controls.h"

#include "backends/light/lightness.h"
#include "engine/clock.h"
#include "engine/graph.h"

#define GLIDE_MS 256U
#define RATE_SHIFT 14U
#define USUAL_RATE (1U << RATE_SHIFT)
#define VIVID_SHIFT 12U
#define LONGEST_BENT_MS (UINT32_C(1) << 29) /* at four times the speed, this is still no step back */

/* A show with less saturation than this counts as white: it has no hue to turn, and takes the owner's. */
#define LEAST_SATURATION 4200U

static uint32_t own_saturation(const dwk_scene *scene)
{
    return scene->header->fps != 0 ? scene->header->own_saturation : DWK_FULL;
}

static bool is_white(const dwk_scene *scene)
{
    return own_saturation(scene) < LEAST_SATURATION;
}

static uint32_t plain_vividness(const dwk_scene *scene)
{
    return is_white(scene) ? 0 : 1U << VIVID_SHIFT;
}

/* A channel is highest within a sixth of a turn of its own hue, and falls to the lowest over the next. */
static uint16_t channel_at(int32_t distance, int32_t chroma, uint32_t highest, uint32_t vividness)
{
    const uint32_t fall = (uint32_t)dwk_clamp(distance - chroma, 0, chroma) * vividness >> VIVID_SHIFT;
    return (uint16_t)(fall < highest ? highest - fall : 0);
}

/* Turns the hue and scales the saturation, as in HSV. The hue is counted in sixths times the chroma, which
 * takes no division. */
static void recolor(dwk_color *color, const dwk_adjustment *adjustment, bool is_show_white)
{
    const int32_t r = color->r, g = color->g, b = color->b;
    const int32_t highest = (int32_t)dwk_max(color->r, dwk_max(color->g, color->b));
    const int32_t chroma =
        is_show_white ? highest : highest - (int32_t)dwk_min(color->r, dwk_min(color->g, color->b));
    const uint32_t sixths = 6U * adjustment->turn;
    int32_t hue = is_show_white  ? 0
                  : g == highest ? 2 * chroma + b - r
                  : b == highest ? 4 * chroma + r - g
                                 : (g < b ? 6 * chroma : 0) + g - b;
    hue += (int32_t)((sixths >> 16) * (uint32_t)chroma + ((sixths & UINT16_MAX) * (uint32_t)chroma >> 16));
    hue -= hue >= 6 * chroma ? 6 * chroma : 0;
    color->r = channel_at(hue < 3 * chroma ? hue : 6 * chroma - hue, chroma, (uint32_t)highest,
                          adjustment->vividness);
    color->g =
        channel_at((int32_t)dwk_abs(hue - 2 * chroma), chroma, (uint32_t)highest, adjustment->vividness);
    color->b =
        channel_at((int32_t)dwk_abs(hue - 4 * chroma), chroma, (uint32_t)highest, adjustment->vividness);
}

static bool recolors(const dwk_adjustment *adjustment, const dwk_scene *scene)
{
    return adjustment->vividness != plain_vividness(scene) || (adjustment->turn != 0 && !is_white(scene));
}

static uint16_t dim(uint32_t tinted, uint32_t gain, uint32_t own, uint32_t exemption)
{
    return (uint16_t)(dwk_mul(dwk_mul(tinted, gain), DWK_FULL - exemption) + dwk_mul(own, exemption));
}

static void tint_span(const dwk_tint *tint, const dwk_scene *scene, const dwk_span *span, dwk_color *colors)
{
    const dwk_controls *controls = (const dwk_controls *)(const void *)tint;
    const uint32_t gain =
        controls->dims ? dwk_min(dwk_lightness_to_linear(controls->now.lightness), DWK_FULL) : DWK_FULL;
    const bool does_recolor = recolors(&controls->now, scene), is_show_white = is_white(scene);
    const uint16_t *exempt = scene->canvas.exempt;
    for (uint32_t i = 0; i < span->count; i++) {
        dwk_color *color = &colors[i];
        const uint32_t r = color->r, g = color->g, b = color->b;
        const uint32_t exemption = exempt != NULL ? exempt[span->first + i] : 0;
        if (does_recolor) {
            recolor(color, &controls->now, is_show_white);
        }
        if (exemption != 0 || gain != DWK_FULL) {
            color->r = dim(color->r, gain, r, exemption);
            color->g = dim(color->g, gain, g, exemption);
            color->b = dim(color->b, gain, b, exemption);
        }
    }
}

/* The show's own colour becomes the owner's, and its other colours keep their distance from it. */
static dwk_adjustment goal_of(const dwk_controls *controls, const dwk_scene *scene)
{
    const dwk_settings *settings = &controls->settings;
    dwk_adjustment goal = {(uint16_t)(settings->is_on ? settings->brightness * 257U : 0),
                           is_white(scene) ? controls->now.turn : 0, (uint16_t)plain_vividness(scene)};
    if (settings->has_color) {
        const uint32_t own_hue = scene->header->fps != 0 && !is_white(scene) ? scene->header->own_hue : 0;
        const uint32_t own = is_white(scene) ? DWK_FULL : own_saturation(scene);
        goal.turn = (uint16_t)((settings->hue * 65536U + 127) / 255 - own_hue);
        goal.vividness = (uint16_t)(((settings->saturation * 257U << VIVID_SHIFT) + own - 1) / own);
    }
    return goal;
}

static uint16_t short_of(uint32_t goal, int32_t distance, uint32_t left_ms)
{
    return (uint16_t)((int32_t)goal - distance * (int32_t)left_ms / (int32_t)GLIDE_MS);
}

static void glide(dwk_controls *controls, dwk_scene *scene, dwk_output *output)
{
    const dwk_adjustment goal = goal_of(controls, scene), *from = &controls->from, last = controls->now;
    dwk_adjustment *now = &controls->now;
    const int32_t turn = ((goal.turn - from->turn + 32768) & UINT16_MAX) - 32768; /* the short way round */
    now->lightness = short_of(goal.lightness, goal.lightness - from->lightness, controls->glide_ms);
    now->turn = short_of(goal.turn, is_white(scene) && from->vividness == 0 ? 0 : turn, controls->glide_ms);
    now->vividness = short_of(goal.vividness, goal.vividness - from->vividness, controls->glide_ms);
    const bool is_dimmed_anew = now->lightness != last.lightness;
    if (output != NULL && is_dimmed_anew) {
        dwk_output_brightness(output, now->lightness + (now->lightness == DWK_FULL));
    }
    controls->dims = output == NULL && now->lightness != DWK_FULL;
    controls->tint.apply = controls->dims || recolors(now, scene) ? tint_span : NULL;
    if (now->turn != last.turn || now->vividness != last.vividness || (output == NULL && is_dimmed_anew)) {
        scene->dirt = DWK_DIRT_ALL;
    }
}

/* 2 ^ ((speed - 128) / 64). */
static uint32_t rate_of(uint32_t speed)
{
    static const uint16_t roots[] = {33125, 33486, 34219, 35734, 38968, 46341}; /* 2 ^ (2 ^ n / 64) */
    uint32_t rate = 32768;
    for (uint32_t bit = 0; bit < sizeof roots / sizeof roots[0]; bit++) {
        rate = (speed >> bit & 1) != 0 ? (rate * roots[bit] + 16384) >> 15 : rate;
    }
    return rate >> (3 - speed / 64);
}

static uint32_t follow_settings(dwk_controls *controls, dwk_scene *scene, dwk_output *output, uint32_t now_ms)
{
    uint32_t elapsed_ms = dwk_elapsed_ms(controls->host_ms, now_ms);
    controls->host_ms += elapsed_ms;
    if (controls->is_new) {
        controls->is_new = false;
    } else {
        controls->glide_ms = (uint16_t)(controls->glide_ms - dwk_min(controls->glide_ms, elapsed_ms));
    }
    if (controls->rate != USUAL_RATE) {
        elapsed_ms = dwk_min(elapsed_ms, LONGEST_BENT_MS);
        const uint32_t fine = elapsed_ms % USUAL_RATE * controls->rate + controls->fraction;
        elapsed_ms = (elapsed_ms >> RATE_SHIFT) * controls->rate + (fine >> RATE_SHIFT);
        controls->fraction = (uint16_t)(fine % USUAL_RATE);
    }
    controls->rate = (uint16_t)rate_of(controls->settings.speed);
    glide(controls, scene, output);
    return controls->scene_ms += elapsed_ms;
}

static uint32_t rest_on_hosts_clock(const dwk_controls *controls, const dwk_scene *scene)
{
    if (controls->glide_ms != 0 || controls->is_new) {
        return 0;
    }
    const uint32_t rest_ms =
        controls->now.lightness == 0 ? dwk_frame_dark_rest_ms(scene) : dwk_frame_rest_ms(scene);
    if (rest_ms == DWK_NEVER || rest_ms == 0 || controls->rate == USUAL_RATE) {
        return rest_ms;
    }
    /* To wake early is harmless, so a long rest is taken in parts. */
    return ((dwk_min(rest_ms, 1U << 17) << RATE_SHIFT) - controls->fraction + controls->rate - 1) /
           controls->rate;
}

void dwk_controls_set(dwk_controls *controls, const dwk_scene *scene, const dwk_settings *settings,
                      bool glides)
{
    static const dwk_control_calls calls = {follow_settings, rest_on_hosts_clock};
    const dwk_settings *old = &controls->settings;
    const bool is_news =
        settings->is_on != old->is_on || settings->brightness != old->brightness ||
        settings->speed != old->speed || settings->has_color != old->has_color ||
        (settings->has_color && (settings->hue != old->hue || settings->saturation != old->saturation));
    controls->settings = *settings;
    if (!is_news) {
        return;
    }
    if (controls->calls == NULL) {
        controls->calls = &calls;
        controls->host_ms = controls->scene_ms = scene->now_ms;
        controls->rate = USUAL_RATE;
        controls->now = (dwk_adjustment){DWK_FULL, 0, (uint16_t)plain_vividness(scene)};
    }
    controls->from = controls->now;
    controls->glide_ms = glides ? GLIDE_MS : 0;
    controls->is_new = true;
}
