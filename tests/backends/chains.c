/* WS2812 chains: their length, their colours' order, their waveform, and their place among other chips. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

TestSuite(chains, .timeout = 300);

typedef struct frame {
    uint8_t bytes[16];
    uint32_t size, count;
} frame;

static void note_frame(fixture *f, const dwk_transfer *transfer)
{
    frame *seen = f->context;
    seen->size = transfer->write_size;
    seen->count++;
    memcpy(seen->bytes, transfer->write, seen->size < sizeof seen->bytes ? seen->size : sizeof seen->bytes);
}

static const char *chain(const char *bus, uint32_t count, const char *dots)
{
    return dwk_format(test_load(),
                      "version: 1\nbuses: [{name: b, type: %s}]\nchips: [{name: u, type: ws2812}]\n"
                      "leds: [{grid: %ux1, dots: %s}]\n",
                      bus, count, dots);
}

Test(chains, a_strip_gets_the_colours_in_the_boards_order_up_to_the_last_led_that_changed)
{
    static const struct {
        const char *dots;
        uint8_t bytes[4];
    } cases[] = {
        {"grb", {20, 30, 10}}, {"bgr", {10, 20, 30}}, {"grbw", {10, 20, 0, 10}}, {"wrgb", {10, 20, 10, 0}}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        fixture *f = fixture_start(test_load(), chain("strip", 9, cases[i].dots), 0);
        const size_t size = strlen(cases[i].dots);
        frame seen = {0};
        f->context = &seen;
        f->before = note_frame;
        f->colors[2] = (dwk_color){30 * 257, 20 * 257, 10 * 257, UINT16_MAX};
        cr_assert_eq(fixture_show(f), 3 * size);
        cr_assert_arr_eq(seen.bytes + 2 * size, cases[i].bytes, size, "%s", cases[i].dots);
        cr_assert_null(f->complaint, "%s", f->complaint);
    }
}

Test(chains, thousands_of_leds_go_in_one_transfer_whatever_the_budget)
{
    static const struct {
        const char *bus, *dots;
        uint32_t leds, bytes;
    } cases[] = {{"strip", "grb", 10920, 3 * 10920},
                 {"strip", "grbw", 8190, 4 * 8190},
                 {"spi", "grb", 4369, 15 * 4369}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        fixture *f =
            fixture_start(test_load(), chain(cases[i].bus, cases[i].leds, cases[i].dots), FIXTURE_DMA);
        frame seen = {0};
        f->context = &seen;
        f->before = note_frame;
        fixture_fill(f, 65535);
        dwk_output_submit(f->output, &f->canvas);
        fixture_drain(f, 16, DWK_NEVER);
        cr_assert(seen.count == 1 && seen.size == cases[i].bytes, "%u of %u bytes", seen.count, seen.size);
        cr_assert_float_eq(dwk_rig_total_ma(f->rig), 12.0 * cases[i].leds * (cases[i].dots[3] ? 1 : 3), 1e-3);
        cr_assert_eq(dwk_output_get_report(f->output).bytes, f->bytes);
        cr_assert_null(f->complaint, "%s", f->complaint);
    }
}

/* A 0 must be high for 220 to 380 ns, which is one clock or at least two. */
Test(chains, every_spi_clock_is_refused_or_keeps_the_datasheets_times)
{
    uint64_t seed = 21;
    for (uint32_t khz = 2000; khz <= 17000; khz += 50) {
        dwk_load load = {0};
        const dwk_board *board =
            dwk_board_parse(&load, chain(dwk_format(&load, "spi, speed: %ukHz", khz), 3, "grb"), "b");
        cr_assert_eq(board != NULL, (khz >= 2632 && khz <= 4545) || (khz >= 5264 && khz <= 16000), "%u", khz);
        if (board) {
            fixture *f = fixture_open(&load, board, 0);
            const uint32_t duty = random_below(&seed, 256);
            fixture_fill(f, 257 * duty);
            fixture_show(f);
            cr_assert_null(f->complaint, "%u kHz: %s", khz, f->complaint);
            cr_assert_float_eq(dwk_rig_total_ma(f->rig), 9 * 12.0 * duty / 255, 1e-6, "%u kHz", khz);
            cr_assert_eq(dwk_output_get_report(f->output).bytes, f->bytes);
        }
        dwk_load_free(&load);
    }
}

Test(chains, neither_a_chain_nor_its_neighbour_starves_on_a_small_budget)
{
    for (unsigned trial = 0; trial < 8; trial++) {
        static const char *const chips[] = {
            "{name: c, type: ws2812, bus: s}",
            "{name: u, type: is31fl3733, bus: i, address: 0x50, current: 9mA}"};
        fixture *f = fixture_start(
            test_load(),
            dwk_format(test_load(),
                       "version: 1\nbuses: [{name: s, type: strip}, {name: i, type: i2c}]\nchips: [%s, %s]\n"
                       "leds: [{grid: 30x1, chip: c, dots: w}, {grid: 30x1, chip: u, dots: w}]\n",
                       chips[trial / 4], chips[1 - trial / 4]),
            trial % 4);
        for (uint32_t step = 1; step <= 200; step++) {
            fixture_fill(f, 257 * step);
            dwk_output_submit(f->output, &f->canvas);
            fixture_flush(f, 12);
            dwk_rig_run_to(f->rig, dwk_rig_time_us(f->rig) + 1000);
        }
        for (size_t led = 0; led < 60; led++) {
            cr_assert_gt(fixture_light(f, led), 180 / 255.0, "trial %u, LED %zu", trial, led);
        }
    }
}
