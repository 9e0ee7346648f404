/* The AN32181B's second frame. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

TestSuite(frames, .timeout = 300);

typedef struct extremes {
    double least_ma, most_ma;
} extremes;

static void watch_total(fixture *f, const dwk_transfer *transfer)
{
    (void)transfer;
    extremes *seen = f->context;
    seen->least_ma = fmin(seen->least_ma, dwk_rig_total_ma(f->rig));
    seen->most_ma = fmax(seen->most_ma, dwk_rig_total_ma(f->rig));
}

/* The light of a bar that jumps about, against that of the bar at rest. */
static extremes move_bar(const char *bus, const char *keys)
{
    fixture *f = fixture_start(test_load(),
                               dwk_format(test_load(),
                                          "version: 1\nhealth_check: 50ms\nbuses: [{name: b, type: %s}]\n"
                                          "chips: [{name: u, type: an32181b, current: 12mA, %s}]\n"
                                          "leds: [{grid: 12x12, order: columns, dots: w}]\n",
                                          bus, keys),
                               0);
    extremes seen = {INFINITY, 0};
    f->context = &seen;
    for (uint32_t frame = 0; frame < 40; frame++) {
        for (uint32_t led = 0; led < 144; led++) {
            fixture_set(f, led, led % 12 == frame * 5 % 12 ? 32768 : 0);
        }
        dwk_output_submit(f->output, &f->canvas);
        fixture_run(f, 8, 30);
        f->after = watch_total;
        for (uint32_t led = 0; led < 144; led++) {
            cr_assert_float_eq(fixture_light(f, led), f->colors[led].r / 65536.0, 0.01, "%s", keys);
        }
    }
    cr_assert_null(f->complaint, "%s", f->complaint);
    const double at_rest_ma = dwk_rig_total_ma(f->rig);
    return (extremes){seen.least_ma / at_rest_ma, seen.most_ma / at_rest_ma};
}

Test(frames, with_double_buffer_no_write_shows_two_pictures_at_once)
{
    cr_assert_gt(move_bar("spi", "double_buffer: false").most_ma, 1.5);
    static const char *const boards[][2] = {{"spi", "double_buffer: true"},
                                            {"i2c", "double_buffer: true, address: 0x56"},
                                            {"i2c", "double_buffer: true, address: 0x56, burst: true"}};
    for (size_t i = 0; i < DWK_COUNT(boards); i++) {
        const extremes seen = move_bar(boards[i][0], boards[i][1]);
        cr_assert(seen.least_ma > 0.999 && seen.most_ma < 1.001, "%g to %g", seen.least_ma, seen.most_ma);
    }
}
