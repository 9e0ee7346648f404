/* Layers that are declined, failing buses, and damaged images. */
#include "engine/image.h"
#include "tests/hardware/host.h"

#include <stdlib.h>

TestSuite(safety, .timeout = 300);

Test(safety, a_declined_layer_plays_as_if_it_had_not_asked_and_check_says_why)
{
    static const struct {
        const char *chip, *top, *layers, *reason;
    } cases[] = {
        {"type: ckled2001, address: 0x74, current: 10mA", "", "[{effect: firefly, hardware: %s}]",
         "plays nothing by itself"},
        {LP5866, "", "[{effect: firefly, hardware: %s}]", "(lp5866) has no firefly"},
        {LP5866, "", "[{effect: wave, hardware: %s}]", "its picture moves"},
        {AN32183A, "", "[{effect: solid, name: base}, {effect: firefly, hardware: %s}]",
         "'base', covers the same LEDs"},
        {AN32183A, "", "[{effect: firefly, hardware: %s}, {effect: hue}]", "covers the same LEDs"},
        {AN32183A, "", "[{effect: firefly, stagger: 1, hardware: %s}]", "stagger"},
        {AN32183A, "", "[{effect: firefly, opacity: a, hardware: %s}]", "follows an input"},
        {AN32183A, "", "[{effect: firefly, speed: 2, hardware: %s}]", "speed"},
        {AN32183A, "", "[{effect: firefly, blend: multiply, hardware: %s}]", "blend mode"},
        {AN32183A, "", "[{effect: firefly, mask: {effect: wave}, hardware: %s}]", "mask"},
        {AN32183A, "", "[{effect: firefly, on: a, duration: 1s, hardware: %s}]", "one-shot"},
        {AN32183A, "", "[{effect: solid}, {effect: hue, hardware: %s}]", "a filter"},
        {AN32183A, "", "[{effect: solid, hardware: %s}]", "no transition"},
        {AN32183A, "", "[{effect: scroll, text: A, hardware: %s}]", "has no scrolling"},
        {AN32183A, "current_limit: 20mA", "[{effect: solid, opacity: {input: a, smooth: 1s}, hardware: %s}]",
         "current_limit"},
        {AN32183A ", clock: output", "", "[{effect: melody, hardware: %s}]", "CLKIO"},
        {AN32183A, "", "[{effect: melody, level: a, hardware: %s}]", "its own sound input"},
        {AN32183A, "", "[{effect: meter, value: sound_level, angle: -90, hardware: %s}]",
         "first two and last two"},
        {AN32183A, "", "[{effect: meter, value: sound_level, angle: -90, leds: 0..7, hardware: %s}]",
         "whole column"},
        {AN32183A, "", "[{effect: meter, value: sound_level, angle: 90, leds: 0..8, hardware: %s}]",
         "'angle'"},
        {AN32181B, "", "[{effect: gradient, opacity: {input: a, smooth: 1s}, hardware: %s}]", "one colour"},
        {AN32181B, "", "[{effect: scroll, text: A, hardware: %s}]", "all its 144 dots"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *board = board_of(cases[i].chip, SQUARE_9, cases[i].top);
        const dwk_project *asked = compile(board, dwk_format(test_load(), cases[i].layers, "true"));
        const dwk_project *plain = compile(board, dwk_format(test_load(), cases[i].layers, "false"));
        cr_assert_null(asked->handovers[0].feature, "%s", cases[i].layers);
        assert_contains(asked->handovers[0].note, cases[i].reason);
        cr_assert_eq(asked->show.size, plain->show.size);
        cr_assert_arr_eq(asked->show.image, plain->show.image, plain->show.size);
    }
}

Test(safety, check_and_compile_tell_of_hardware_from_yaml_and_from_an_image)
{
    assert_contains(test_run_ok("dotwick check standby"),
                    "hardware ready (line 17): by the chip's firefly: rise 1100.8 ms");
    assert_contains(test_run_ok("dotwick check standby --json"), "\"rise_ms\": 1100.75");
    assert_contains(test_run_ok("dotwick check ticker --size 12x12"),
                    "in software, since none of its LEDs is wired");
    test_run_ok("dotwick compile standby -o a.dwk && dotwick compile a.dwk -o a.c");
    assert_contains(test_run_ok("dotwick check a.dwk"), "hardware door: by the chip's fade");
    assert_contains(test_read("a.c", NULL), "dwk_driver_an32183a_motion");
}

static const struct mix {
    const char *chip, *leds, *layers;
} mixes[] = {
    {AN32183A ", dimming: hybrid", "{grid: 9x3, order: columns, dots: w}",
     "[{states: [{when: a, layers: [{effect: firefly, brightness: 0.25, hardware: true}]},"
     " {when: b, layers: [{effect: solid, color: '#222', opacity: {keys: [{at: 0s, value: 0}, {at: 30ms, "
     "value: 1}]}, hardware: true}]},"
     " {layers: [{effect: solid, color: '#333'}]}]}]"},
    {AN32181B, SQUARE_12,
     "[{states: [{when: a, layers: [{effect: firefly, brightness: 0.25, hardware: true}]},"
     " {when: b, layers: [{effect: scroll, text: Hi, step: 25ms, brightness: 0.25, hardware: true}]},"
     " {layers: [{effect: solid, color: '#333'}]}]}]"},
    {AN32181B ", burst: true", SQUARE_12,
     "[{states: [{when: a, layers: [{effect: meter, value: sound_level, angle: -90, leds: 0..11, hardware: "
     "true},"
     " {effect: melody, leds: 40..60, hardware: true}]},"
     " {when: b, layers: [{effect: scroll, text: Hi, step: 25ms, brightness: 0.25, hardware: true}]},"
     " {layers: [{effect: solid, color: '#333'}]}]}]"},
    {AN32183A, SQUARE_9,
     "[{states: [{when: a, layers: [{effect: meter, value: sound_level, angle: -90, leds: 0..8, hardware: "
     "true}]},"
     " {when: b, layers: [{effect: melody, threshold: 2, hardware: true}]},"
     " {layers: [{effect: solid, color: '#333'}]}]}]"},
    {LP5866, "{grid: 9x3, dots: w}",
     "[{states: [{when: a, layers: [{effect: solid, opacity: 0.25, hardware: true}]},"
     " {when: b, layers: [{effect: solid, color: '#333', hardware: true}]},"
     " {layers: [{effect: solid, color: '#333'}]}]}]"}};

static uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)((*seed >> 32) * limit >> 32);
}

/* Nothing in these shows is above 4/15, and any slip in the order of writes gives full light. */
Test(safety, no_dot_flashes_however_states_change_and_transfers_fail)
{
    for (const struct mix *mix = mixes; mix != mixes + DWK_COUNT(mixes); mix++) {
        host *h = host_open(board_of(mix->chip, mix->leds, "health_check: 50ms"), mix->layers);
        uint64_t seed = 1;
        host_watch(h);
        for (int turn = 0; turn < 400; turn++) {
            host_set(h, random_below(&seed, 2), random_below(&seed, 2));
            h->budget = 4 + random_below(&seed, 3) * random_below(&seed, 30);
            for (uint32_t flushes = random_below(&seed, 30); flushes != 0; flushes--) {
                dwk_output_flush(h->output, (uint32_t)h->now_ms, 4);
            }
            const uint32_t fault = random_below(&seed, 12);
            if (fault < 2) {
                dwk_rig_cut_next(h->rig, random_below(&seed, 5));
            } else if (fault == 2) {
                dwk_rig_reset_chip(h->rig, 0);
            }
            host_run(h, h->now_ms + FRAME_MS * random_below(&seed, 4));
            for (uint32_t led = 0; led < h->project->board->led_count; led++) {
                cr_assert_lt(h->peaks[led], 0.41, "%s: LED %u at turn %d", mix->chip, led, turn);
            }
        }
        host_set(h, 0, 0);
        host_set(h, 1, 0);
        host_run(h, h->now_ms + 1000);
        cr_assert_lt(host_compare(h, h->now_ms), 0.005, "%s", mix->chip);
    }
}

/* The chip comes out of a reset set to 30 mA, and a change of mode also switches it on. */
Test(safety, an_unnoticed_reset_at_any_write_never_brings_too_much_current)
{
    for (uint32_t flushes = 0; flushes < 150; flushes++) {
        host *h = host_open(
            board_of(AN32181B, SQUARE_12, "health_check: 100ms"),
            "[{effect: melody, leds: 0..20, when: a, hardware: true}, {effect: gradient, leds: 30..143}]");
        double most_ma = 0;
        dwk_rig_set_sound(h->rig, 1);
        dwk_scene_set(h->scene, 0, DWK_ONE);
        dwk_scene_render(h->scene, 0);
        dwk_output_submit(h->output, dwk_scene_canvas(h->scene));
        for (uint32_t i = 0; i < 160; i++) {
            if (i == flushes) {
                dwk_rig_reset_chip(h->rig, 0);
            }
            dwk_output_flush(h->output, 0, 3);
            for (uint32_t led = 0; led < 144; led++) {
                most_ma = fmax(most_ma, dwk_rig_dot_peak_ma(h->rig, led, DWK_DOT_W));
            }
        }
        cr_assert_leq(most_ma, 20, "after %u flushes", flushes);
        host_run(h, 200);
        cr_assert_gt(host_light(h, 0), 0.9);
    }
}

static dwk_status accept(void *context, const dwk_transfer *transfer)
{
    (void)context;
    if (transfer->read_size != 0) {
        *transfer->read = transfer->write[0] == 0x1B ? 0x0E : 1; /* an AN32181B that has ended a frame */
    }
    return DWK_OK;
}

/* Returns whether it opened. The blocks are of exactly the stated size, for the sanitizers' sake. */
static bool play_damaged(const dwk_image *image)
{
    const dwk_show show = {image, image->size, dwk_all_effects, 0};
    const dwk_wiring wiring = {image, image->size, dwk_all_drivers};
    size_t sizes[2];
    if (dwk_scene_size(&show, &sizes[0]) != DWK_OK || dwk_output_size(&wiring, &sizes[1]) != DWK_OK ||
        sizes[0] > 1 << 20) {
        return false;
    }
    void *blocks[] = {malloc(sizes[0]), malloc(sizes[1])};
    dwk_scene *scene;
    dwk_output *output;
    const bool is_open =
        dwk_scene_open(&scene, &show, blocks[0], sizes[0], 0) == DWK_OK &&
        dwk_output_open(&output, &wiring, &(dwk_port){.transfer = accept}, blocks[1], sizes[1]) == DWK_OK;
    for (uint32_t frame = 0; frame < 12 && is_open; frame++) {
        dwk_scene_set(scene, 0, frame / 3 == 1 ? DWK_ONE : 0);
        dwk_scene_set(scene, 1, frame / 3 == 2 ? DWK_ONE : 0);
        dwk_scene_render(scene, 100 * frame);
        dwk_output_submit(output, dwk_scene_canvas(scene));
        dwk_output_flush(output, 100 * frame, 2000);
    }
    free(blocks[0]);
    free(blocks[1]);
    return is_open;
}

Test(safety, an_image_with_any_byte_changed_is_refused_or_plays)
{
    for (const struct mix *mix = mixes; mix != mixes + DWK_COUNT(mixes); mix++) {
        const dwk_show *show = &compile(board_of(mix->chip, mix->leds, ""), mix->layers)->show;
        dwk_image *image = malloc(show->size);
        uint64_t seed = 2;
        uint32_t played = 0;
        for (size_t at = sizeof *image; at < show->size; at++) {
            memcpy(image, show->image, show->size);
            ((uint8_t *)image)[at] ^= (uint8_t)(1 + random_below(&seed, at % 3 ? 7 : 255));
            image->crc = dwk_image_crc(image);
            played += play_damaged(image);
        }
        cr_assert(played > 0 && played < show->size - sizeof *image);
        free(image);
    }
}

Test(safety, a_scene_on_a_wiring_from_another_compile_plays_or_is_refused)
{
    static const char *const firefly = "[{effect: firefly, hardware: true}]";
    static const char *const scroll = "[{effect: scroll, text: Hi, hardware: true}]";
    static const char *const two =
        "[{effect: firefly, leds: 0..3, hardware: true}, {effect: firefly, leds: 4..7, hardware: true}]";
    static const char *const plain = "[{effect: solid}]";
    const struct {
        const char *chip, *wiring, *scene;
        dwk_status status;
    } cases[] = {{AN32181B, plain, firefly, DWK_ERROR_MISSING},
                 {AN32181B, firefly, scroll, DWK_ERROR_MISSING},
                 {AN32181B, firefly, two, DWK_ERROR_MISSING},
                 {LP5866, plain, "[{effect: solid, opacity: 0.5, hardware: true}]", DWK_ERROR_MISSING},
                 {AN32181B, two, firefly, DWK_OK},
                 {AN32181B, scroll, firefly, DWK_OK},
                 {AN32181B, firefly, plain, DWK_OK}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *board = board_of(cases[i].chip, strstr(cases[i].chip, "lp") ? SQUARE_9 : SQUARE_12, "");
        host *h = host_open(board, cases[i].wiring);
        const host *other = host_open(board, cases[i].scene);
        h->scene = other->scene;
        h->software = other->software;
        dwk_scene_render(h->scene, 0);
        cr_assert_eq(dwk_output_submit(h->output, dwk_scene_canvas(h->scene)), cases[i].status, "case %zu",
                     i);
        cr_assert(cases[i].status != DWK_OK || host_compare(h, 3000) < 0.06, "case %zu", i);
    }
}
