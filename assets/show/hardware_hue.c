/* Whether a chip can play a layer without changing its hue.
 *
 * A fade moves every dot at one rate, so a colour's weaker channel arrives first and leaves first. A
 * firefly's colour is in a few steps of current, which the master brightness makes fewer. Only equal channels
 * survive both. */
#include "assets/show/hardware.h"
#include "backends/offload/request.h"

#include <math.h>

#define ALL_CHANNELS 7U
#define MOST_MISS 0.05 /* of a channel, against the brightest: half of one step in ten */

static uint32_t brightest_of(dwk_color color)
{
    return dwk_max(color.r, dwk_max(color.g, color.b));
}

uint32_t dwk_pure_color(dwk_color color)
{
    const uint16_t channels[] = {color.r, color.g, color.b};
    uint32_t lit = 0;
    for (size_t i = 0; i < DWK_COUNT(channels); i++) {
        if (channels[i] != 0 && channels[i] != brightest_of(color)) {
            return 0;
        }
        lit |= (uint32_t)(channels[i] != 0) << i;
    }
    return lit != 0 ? lit : 1;
}

/* Whether these channels of an LED have one gain, and the same steps on its chip. */
static bool are_alike(const dwk_request *request, const dwk_board_led *led, uint32_t channels)
{
    const dwk_setup *setup = request->scope.compiler->board->chips[led->chip].setup;
    const dwk_offload_type *type = dwk_offload_type_of(setup->type);
    const uint32_t kind = request->motion.kind;
    const dwk_board_dot *first = NULL;
    if (channels == ALL_CHANNELS && led->dots[DWK_DOT_W].name != NULL) {
        return true; /* its white dot alone gives that */
    }
    for (size_t i = DWK_DOT_R; i <= DWK_DOT_B; i++) {
        const dwk_board_dot *dot = &led->dots[i];
        if (dot->name == NULL || (channels >> i & 1) == 0) {
            continue;
        }
        first = first != NULL ? first : dot;
        if (dot->gain != first->gain || (type->steps != NULL && type->steps(setup, kind, dot->index) !=
                                                                    type->steps(setup, kind, first->index))) {
            return false;
        }
    }
    return true;
}

static bool has_colors(const dwk_board_led *led)
{
    size_t count = 0;
    for (size_t i = 0; i < DWK_DOT_COUNT; i++) {
        count += led->dots[i].name != NULL;
    }
    return count > 1;
}

/* Nothing dims an exempt layer but the board's own limits. */
static bool stays_as_snapped(const dwk_request *request, dwk_color snapped)
{
    const dwk_board *board = request->scope.compiler->board;
    const dwk_color asked = request->color;
    const double own = dwk_max(brightest_of(asked), 1), its = dwk_max(brightest_of(snapped), 1);
    return (request->draft->node.flags & DWK_NODE_EXEMPT) != 0 && !dwk_wiring_is_limited(board) &&
           board->dim_when_hot == 1 && fabs(asked.r / own - snapped.r / its) <= MOST_MISS &&
           fabs(asked.g / own - snapped.g / its) <= MOST_MISS &&
           fabs(asked.b / own - snapped.b / its) <= MOST_MISS;
}

const char *dwk_check_hue(const dwk_request *request, dwk_color snapped)
{
    const dwk_board *board = request->scope.compiler->board;
    const bool is_fade = request->motion.kind == DWK_MOTION_FADE;
    if (!is_fade && (request->motion.kind != DWK_MOTION_FIREFLY || stays_as_snapped(request, snapped))) {
        return NULL;
    }
    const uint32_t colors = is_fade ? request->pure_colors : 1U << dwk_pure_color(request->color);
    for (uint32_t index = 0; index < board->led_count; index++) {
        const dwk_board_led *led = &board->leds[index];
        if (led->chip < 0 || !dwk_has_led(request->leds, index) || !has_colors(led)) {
            continue;
        }
        if ((colors & 1) != 0) {
            return is_fade
                       ? "a chip fades every dot at one rate, which would change its hue on the way; on "
                         "colour LEDs it takes only solid red, green, blue, cyan, magenta, yellow or white"
                       : "a chip has too few steps to keep its hue when it is dim; use red, green, blue, "
                         "cyan, magenta, yellow or white, or make it bright and 'exempt'";
        }
        for (uint32_t channels = 1; channels <= ALL_CHANNELS; channels++) {
            if ((colors >> channels & 1) != 0 && !are_alike(request, led, channels)) {
                return "its LEDs' colours have different currents, trims or white balance, so a chip would "
                       "change its hue; use red, green or blue";
            }
        }
    }
    return NULL;
}
