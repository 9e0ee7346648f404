/* Offers each hardware layer to its chips, and reports what became of it. */
#include "assets/show/hardware.h"

#include "backends/offload/request.h"

#include <math.h>

#define MOST_REQUESTS 256U

static const struct {
    const char *name, *feature;
} kinds[DWK_MOTION_KINDS] = {
    [DWK_MOTION_FIREFLY] = {"firefly", "firefly"},  [DWK_MOTION_DIM] = {"group PWM", "group PWM"},
    [DWK_MOTION_FADE] = {"fade", "fades"},          [DWK_MOTION_SCROLL] = {"scroll", "scrolling"},
    [DWK_MOTION_BARS] = {"bar meter", "bar meter"}, [DWK_MOTION_MELODY] = {"melody", "melody input"}};

void dwk_request_hardware(const dwk_scope *scope, const dwk_yaml *map, dwk_draft *draft, dwk_draft *content)
{
    dwk_compiler *compiler = scope->compiler;
    if (compiler->request_count == MOST_REQUESTS) {
        dwk_error(scope->load, map->place, "more than %u layers have 'hardware: true'; group them",
                  MOST_REQUESTS);
        return;
    }
    dwk_show_file *source = dwk_alloc(scope->load, 1, sizeof *source);
    *source = *scope->source;
    source->includer = NULL;
    dwk_request *request = draft->request = dwk_alloc(scope->load, 1, sizeof *request);
    *request = (dwk_request){.scope = *scope, .map = map, .draft = draft, .content = content};
    request->scope.source = source;
    compiler->requests = dwk_grow(scope->load, compiler->requests, compiler->request_count, sizeof(void *));
    compiler->requests[compiler->request_count++] = request;
}

static bool lights_chip(const dwk_request *request, size_t chip)
{
    const dwk_board *board = request->scope.compiler->board;
    for (uint32_t led = 0; led < board->led_count; led++) {
        if (board->leds[led].chip == (int32_t)chip && dwk_has_led(request->leds, led)) {
            return true;
        }
    }
    return false;
}

static const char *about_chip(const dwk_request *request, size_t index, const char *words)
{
    const dwk_board_chip *chip = &request->scope.compiler->board->chips[index];
    return dwk_format(request->scope.load, "the chip '%s' (%s) %s", chip->name, chip->type, words);
}

static const dwk_offload_type *offload_type(const dwk_request *request, size_t chip)
{
    return dwk_offload_type_of(request->scope.compiler->board->chips[chip].setup->type);
}

static const char *find_chips(dwk_request *request)
{
    const dwk_board *board = request->scope.compiler->board;
    request->kinds = UINT32_MAX;
    request->scope.compiler->work += board->chip_count * board->led_count / 16;
    for (size_t chip = 0; chip < board->chip_count; chip++) {
        request->chips[chip] = lights_chip(request, chip);
        const dwk_offload_type *type = offload_type(request, chip);
        if (request->chips[chip] && type == NULL) {
            return about_chip(request, chip, "plays nothing by itself");
        }
        request->kinds &= request->chips[chip] ? dwk_offload_kinds(type) : UINT32_MAX;
    }
    return request->kinds == UINT32_MAX ? "none of its LEDs is wired to a chip" : NULL;
}

static void describe_dots(const dwk_request *request, size_t chip, dwk_offload_offer *offer)
{
    const dwk_board *board = request->scope.compiler->board;
    bool is_wired[DWK_DOT_COUNT] = {false};
    for (uint32_t led = 0; led < board->led_count; led++) {
        for (size_t color = 0; color < DWK_DOT_COUNT && board->leds[led].chip == (int32_t)chip; color++) {
            const dwk_board_dot *dot = &board->leds[led].dots[color];
            if (dot->name != NULL) {
                is_wired[color] = true;
                offer->is_own[dot->index] = dwk_has_led(request->leds, led);
                offer->pixels[dot->index] =
                    request->bitmap != NULL ? request->bitmap->pixels[led] : (dwk_pixel){0};
            }
        }
    }
    offer->lanes =
        is_wired[DWK_DOT_W] + 3U * (is_wired[DWK_DOT_R] || is_wired[DWK_DOT_G] || is_wired[DWK_DOT_B]);
}

static const char *take_thresholds(dwk_request *request, size_t chip, const dwk_offload_offer *offer)
{
    const dwk_board *board = request->scope.compiler->board;
    for (uint32_t led = 0; led < board->led_count && request->thresholds != NULL; led++) {
        for (size_t color = 0; color < DWK_DOT_COUNT && board->leds[led].chip == (int32_t)chip; color++) {
            const dwk_board_dot *dot = &board->leds[led].dots[color];
            if (dot->name == NULL || !offer->is_own[dot->index]) {
                continue;
            }
            if (request->thresholds[led] != 0 && request->thresholds[led] != offer->thresholds[dot->index]) {
                return "lights a bar row by row, and an LED's colours are in different rows";
            }
            request->thresholds[led] = offer->thresholds[dot->index];
        }
    }
    return NULL;
}

/* Snaps `motion`, and counts the jobs that the chip may then have at once. */
static const char *offer_to(dwk_request *request, size_t chip, dwk_motion *motion, uint8_t *layer_count)
{
    const dwk_compiler *compiler = request->scope.compiler;
    const dwk_offload_type *type = offload_type(request, chip);
    dwk_motion others[MOST_REQUESTS];
    dwk_offload_offer offer = {.motion = request->motion, .others = others, .is_even = request->is_even};
    for (size_t i = 0; i < compiler->request_count; i++) {
        const dwk_request *other = compiler->requests[i];
        if (other->is_taken && other->chips[chip] && !dwk_are_exclusive(request->draft, other->draft)) {
            others[offer.other_count++] = other->motion;
        }
    }
    if (offer.other_count >= DWK_MAX_OFFLOADED) {
        return "already has as many hardware layers as it can";
    }
    describe_dots(request, chip, &offer);
    const char *problem = type->take(compiler->board->chips[chip].setup, &offer);
    problem = problem != NULL ? problem : take_thresholds(request, chip, &offer);
    *motion = offer.motion;
    *layer_count = (uint8_t)(offer.other_count + 1);
    return problem;
}

/* The times overlay every other kind's settings. */
static bool are_alike(const dwk_motion *a, const dwk_motion *b)
{
    return a->rise == b->rise && a->hold == b->hold && a->fall == b->fall && a->rest == b->rest;
}

static const char *offer_to_all(dwk_request *request)
{
    dwk_compiler *compiler = request->scope.compiler;
    uint8_t layer_counts[DWK_BOARD_MAX_CHIPS] = {0};
    dwk_motion agreed = {.kind = DWK_MOTION_KINDS};
    for (size_t chip = 0; chip < compiler->board->chip_count; chip++) {
        dwk_motion motion = agreed;
        const char *problem =
            request->chips[chip] ? offer_to(request, chip, &motion, &layer_counts[chip]) : NULL;
        if (problem == NULL && agreed.kind != DWK_MOTION_KINDS && !are_alike(&agreed, &motion)) {
            problem = "keeps other times than the layer's other chips; give each its own layer";
        }
        if (problem != NULL) {
            return about_chip(request, chip, problem);
        }
        agreed = motion;
    }
    const char *problem = request->thresholds != NULL ? dwk_check_thresholds(request) : NULL;
    if (problem != NULL) {
        return problem;
    }
    request->motion = agreed;
    for (size_t chip = 0; chip < compiler->board->chip_count; chip++) {
        dwk_chip_use *use = &compiler->chip_uses[chip];
        use->layer_count = (uint8_t)dwk_max(use->layer_count, layer_counts[chip]);
        use->kinds |= (uint8_t)(request->chips[chip] << agreed.kind);
    }
    return NULL;
}

static double snap_level(const dwk_request *request, const dwk_board_led *led, size_t color, double level)
{
    const dwk_board_dot *dot = &led->dots[color];
    const dwk_offload_type *type = offload_type(request, (size_t)led->chip);
    const dwk_setup *setup = request->scope.compiler->board->chips[led->chip].setup;
    const double steps = dot->name != NULL && type->steps != NULL
                             ? type->steps(setup, request->motion.kind, dot->index) * dot->gain / DWK_FULL
                             : 0;
    if (steps == 0 || level == 0) {
        return level;
    }
    /* A trace of one colour within another is better left out than made a whole step. */
    const double brightest = fmax(request->color.r, fmax(request->color.g, request->color.b));
    return fmax(round(level * steps), color == DWK_DOT_W || level == brightest) / steps;
}

/* By the steps of the layer's first LED. */
static dwk_color snap_color(const dwk_request *request)
{
    const dwk_board *board = request->scope.compiler->board;
    const dwk_board_led *led = board->leds;
    while (led->chip < 0 || !dwk_has_led(request->leds, (uint32_t)(led - board->leds))) {
        led++;
    }
    dwk_color color = request->color;
    const double luminance = 0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b;
    const bool is_white =
        !led->dots[DWK_DOT_R].name && !led->dots[DWK_DOT_G].name && !led->dots[DWK_DOT_B].name;
    uint16_t *channels[] = {&color.r, &color.g, &color.b};
    for (size_t i = 0; i < DWK_COUNT(channels) && luminance != 0; i++) {
        const double level = is_white
                                 ? *channels[i] * snap_level(request, led, DWK_DOT_W, luminance) / luminance
                                 : snap_level(request, led, i, *channels[i]);
        *channels[i] = (uint16_t)lround(fmin(level, DWK_FULL));
        color.a = (uint16_t)dwk_max(color.a, *channels[i]);
    }
    return color;
}

static void add_setting(dwk_project_handover *report, const char *name, double value, const char *unit)
{
    report->settings[report->setting_count++] = (dwk_project_setting){name, value, unit};
}

static void list_settings(const dwk_request *request, dwk_project_handover *report)
{
    const dwk_motion *motion = &request->motion;
    const bool is_firefly = motion->kind == DWK_MOTION_FIREFLY;
    if (is_firefly || motion->kind == DWK_MOTION_FADE) {
        const char *const names[] = {"rise", "hold", "fall", "rest"};
        const uint32_t ticks[] = {motion->rise, motion->hold, motion->fall, motion->rest};
        for (size_t i = 0; i < DWK_COUNT(names); i += is_firefly ? 1 : 2) {
            add_setting(report, names[i], (double)ticks[i] / DWK_MOTION_TICKS, "ms");
        }
    } else if (motion->kind == DWK_MOTION_SCROLL) {
        add_setting(report, "step", motion->step_ms, "ms");
        add_setting(report, "period", (double)motion->step_ms * dwk_scroll_length(request->bitmap, motion),
                    "ms");
    } else if (motion->kind == DWK_MOTION_MELODY) {
        add_setting(report, "threshold", motion->threshold, "");
        add_setting(report, "compensation", 100.0 * motion->compensation / DWK_FULL, "%");
    }
    if (request->has_color) {
        const dwk_color *color = &request->color;
        add_setting(report, "peak", 100.0 * dwk_max(color->r, dwk_max(color->g, color->b)) / DWK_FULL, "%");
    }
}

/* Returns NULL, or why the layer stays in software. */
static const char *hand_over(dwk_request *request, dwk_draft *root, dwk_project_handover *report)
{
    dwk_load *load = request->scope.load;
    dwk_locate(request, root);
    const char *problem = find_chips(request);
    problem = problem != NULL ? problem : dwk_check_surroundings(request);
    if (problem != NULL) {
        return problem;
    }
    request->motion.kind = DWK_MOTION_KINDS;
    problem = dwk_describe_motion(request);
    const uint32_t kind = request->motion.kind;
    for (size_t chip = 0; kind != DWK_MOTION_KINDS && chip < request->scope.compiler->board->chip_count;
         chip++) {
        if (request->chips[chip] && (dwk_offload_kinds(offload_type(request, chip)) >> kind & 1) == 0) {
            return about_chip(request, chip, dwk_format(load, "has no %s", kinds[kind].feature));
        }
    }
    const dwk_rival rival = dwk_find_rival(request);
    if (problem == NULL && rival.is_always) {
        problem = dwk_format(
            load, "another layer, '%s', covers the same LEDs; keep it off them with 'except'", rival.name);
    }
    const dwk_color snapped = problem == NULL && request->has_color ? snap_color(request) : request->color;
    problem = problem != NULL ? problem : dwk_check_hue(request, snapped);
    problem = problem != NULL ? problem : offer_to_all(request);
    if (problem != NULL) {
        return problem;
    }
    request->color = snapped;
    dwk_make_offload_node(request);
    request->is_taken = true;
    report->feature = kinds[kind].name;
    report->note = rival.name != NULL
                       ? dwk_format(load, "in software while '%s' covers the same LEDs", rival.name)
                       : NULL;
    list_settings(request, report);
    return NULL;
}

bool dwk_hand_over_layers(dwk_compiler *compiler, dwk_draft *root, dwk_compiled_show *show)
{
    bool has_offload_nodes = false;
    show->handover_count = compiler->request_count;
    show->handovers = dwk_alloc(compiler->load, compiler->request_count + 1, sizeof *show->handovers);

    /* Fireflies choose first, since a fade can make do with their settings more easily than they with its. */
    for (int is_first = 1; is_first >= 0; is_first--) {
        for (size_t i = 0; i < compiler->request_count; i++) {
            dwk_request *request = compiler->requests[i];
            dwk_project_handover *report = &show->handovers[i];
            if (report->name == NULL && (!is_first || request->content->effect == &dwk_effect_firefly) &&
                dwk_spend(&request->scope, request->map->place, 1000)) {
                report->name = request->draft->label != NULL ? request->draft->label : "layer";
                report->place = request->map->place;
                const char *problem = hand_over(request, root, report);
                report->note = problem != NULL ? problem : report->note;
                has_offload_nodes = has_offload_nodes || problem == NULL;
            }
        }
    }
    return has_offload_nodes;
}
