/* The property test: on every chip, interface and mode, the light is the nearest and the bytes the fewest. */
#include "assets/record/pixels.h"
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <math.h>

#define CELLS 512U
#define UNWIRED (-1)
#define TOO_MANY 100000U

TestSuite(planner, .timeout = 300);

static double ticks(uint32_t gradation)
{
    return gradation < 32 ? gradation : (32 + gradation % 32) * pow(2, floor(gradation / 32.0) - 1);
}

/* The light of each value that a dot's register can hold. */
static double light_of(const variant *v, uint32_t code)
{
    if (v->scale != SCALE_EXPONENTIAL) {
        return code / (v->scale == SCALE_16 ? 65535.0 : 255.0);
    }
    const uint32_t gradation = code == 0           ? 0
                               : v->word_bits == 7 ? 2 * code + 1
                               : v->word_bits == 4 ? 16 * code + 15
                                                   : code;
    return ticks(gradation) / ticks(255);
}

static uint32_t nearest_code(const variant *v, uint32_t level)
{
    if (v->scale != SCALE_EXPONENTIAL) {
        return v->scale == SCALE_16 ? level : (uint32_t)lround(level / 257.0);
    }
    uint32_t code = 0;
    const double slack = 1e-12; /* an exact tie goes up */
    while (code + 1 < 1U << v->word_bits &&
           light_of(v, code) + light_of(v, code + 1) <= 2 * level / 65535.0 + slack) {
        code++;
    }
    return code;
}

/* A chip's picture registers, before and after a frame. */
typedef struct model {
    const variant *v;
    uint32_t max_cost; /* of one write */
    uint32_t count;
    bool is_on_second_page;
    int32_t old[CELLS], new[CELLS];
} model;

static bool may_write(const model *m, uint32_t first, uint32_t count)
{
    const variant *v = m->v;
    const uint32_t page_size = v->second_page ? v->second_page : 256;
    const bool has_hole = v->scale == SCALE_PALETTE && first < 0x1E && first + count > 0x18;
    return variant_cost(v, count) <= m->max_cost && first / page_size == (first + count - 1) / page_size &&
           !has_hole && !(v->is_single && count > 1) && !(v->is_16x8 && first % 2) &&
           !(v->word_bits == 4 && count % 2);
}

/* Tries every write that covers the first cell still wrong, whether it starts there or before. */
static uint32_t cheapest(const model *m, int32_t fill)
{
    uint32_t from[CELLS + 1] = {0};
    for (uint32_t cell = m->count; cell-- != 0;) {
        const bool is_right = m->new[cell] == UNWIRED || m->new[cell] == (fill >= 0 ? fill : m->old[cell]);
        from[cell] = is_right ? from[cell + 1] : TOO_MANY;
        for (uint32_t first = cell > 2 ? cell - 2 : 0; !is_right && first <= cell; first++) {
            for (uint32_t end = cell + 1; end <= m->count; end++) {
                const uint32_t cost = variant_cost(m->v, end - first) + from[end];
                from[cell] = cost < from[cell] && may_write(m, first, end - first) ? cost : from[cell];
            }
        }
    }
    return from[0];
}

/* Up to the last LED that changed. At 3.2 MHz a 0 takes four clocks and a 1 five. */
static uint32_t chain_cost(const model *m)
{
    uint32_t end = 0, clocks = 0;
    for (uint32_t cell = 0; cell < CELLS; cell++) {
        end = m->new[cell] != m->old[cell] ? cell / 3 * 3 + 3 : end;
    }
    for (uint32_t bit = 0; bit < 8 * end; bit++) {
        clocks += m->new[bit / 8] != UNWIRED && (m->new[bit / 8] >> bit % 8 & 1) ? 5 : 4;
    }
    return strcmp(m->v->bus, "strip") == 0 ? end : (clocks + 7) / 8;
}

/* The pages are visited in order, and it takes two writes to open one. */
static uint32_t turn_pages(model *m)
{
    uint32_t cost = 0;
    for (uint32_t cell = 0; cell < CELLS && m->v->second_page; cell++) {
        if (m->new[cell] != m->old[cell] && m->is_on_second_page != (cell >= m->v->second_page)) {
            m->is_on_second_page = !m->is_on_second_page;
            cost += 2 * variant_cost(m->v, 1);
        }
    }
    return cost;
}

/* The W2RG012RN may first set all dots to any value that makes none flash. */
static uint32_t optimum(model *m)
{
    uint32_t least = m->v->is_chain ? chain_cost(m) : cheapest(m, -1) + turn_pages(m);
    for (int32_t fill = 0; m->v->scale == SCALE_EXPONENTIAL && fill < 1 << m->v->word_bits; fill++) {
        bool flashes = false, helps = false;
        for (uint32_t cell = 0; cell < m->count; cell++) {
            flashes = flashes || (m->new[cell] != UNWIRED &&fill > m->old[cell] && fill > m->new[cell]);
            helps = helps || m->new[cell] == fill;
        }
        const uint32_t cost = helps && !flashes ? variant_cost(m->v, 1) + cheapest(m, fill) : TOO_MANY;
        least = cost < least ? cost : least;
    }
    return least;
}

/* The AN32181B's palette is its driver's choice, so its registers are read off the bus. */
static void note_registers(fixture *f, const dwk_transfer *transfer)
{
    model *m = f->context;
    for (uint32_t i = 1; transfer && i < transfer->write_size; i++) {
        m->new[(transfer->write[0] & 0x7F) + i - 1] = transfer->write[i];
    }
}

static void expect_registers(const fixture *f, model *m)
{
    for (size_t led = 0; led < f->board->led_count && m->v->scale != SCALE_PALETTE; led++) {
        const uint32_t dot = f->board->leds[led].dots[DWK_DOT_W].index;
        const uint32_t code = nearest_code(m->v, f->colors[led].r);
        if (m->v->scale == SCALE_16) {
            m->new[2 * dot] = (int32_t)(code % 256);
            m->new[2 * dot + 1] = (int32_t)(code / 256);
        } else {
            m->new[dot] = (int32_t)code;
        }
    }
}

static void paint(fixture *f, const variant *v, uint64_t *seed)
{
    static const uint32_t few[] = {0, 150, 900, 4000, 12000, 30000, 47000, 65535};
    const uint32_t per_cent = (uint32_t[]){2, 10, 25, 50, 90, 100}[random_below(seed, 6)];
    if (random_below(seed, 4) == 0) {
        fixture_fill(f, few[random_below(seed, 8)]);
    }
    for (size_t led = 0; led < f->board->led_count; led++) {
        if (random_below(seed, 100) < per_cent) {
            const uint32_t range = random_below(seed, 2) ? 65536 : 2048;
            const uint32_t any = random_below(seed, range);
            fixture_set(f, led, v->scale == SCALE_PALETTE ? few[any % 8] : any);
        }
    }
}

static void check_light(const fixture *f, const variant *v)
{
    cr_assert_null(f->complaint, "%s: %s", v->name, f->complaint);
    for (size_t led = 0; led < f->board->led_count; led++) {
        const double asked = f->colors[led].r / 65535.0;
        const double light = fixture_light(f, led);
        const bool is_right = v->scale == SCALE_PALETTE ? fabs(l_star(light) - l_star(asked)) <= 1
                              : v->is_hybrid
                                  ? fabs(light - asked) <= 0.5 / 255 + 1e-4
                                  : fabs(light - light_of(v, nearest_code(v, f->colors[led].r))) < 1e-6;
        if (!is_right) {
            cr_assert_fail("%s: LED %zu shows %f for %f", v->name, led, light, asked);
        }
    }
}

Test(planner, an_unlimited_flush_sends_the_fewest_bytes_for_the_nearest_light)
{
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 6 * variant_count; trial++) {
        const variant *v = &variants[trial % variant_count];
        dwk_load load = {0};
        const uint32_t cap = trial / variant_count % 3 == 2 && !v->is_chain
                                 ? variant_smallest_write(v) + random_below(&seed, 12)
                                 : 0;
        const size_t led_count = trial < variant_count ? 0 : 1 + random_below(&seed, 150);
        fixture *f = fixture_start(&load,
                                   variant_board(&load, v, led_count, &seed, "",
                                                 cap ? dwk_format(&load, ", max_transfer: %u", cap) : ""),
                                   0);
        model m = {v, cap ? cap + (v->bus[0] == 'i') : TOO_MANY,
                   .count = v->scale == SCALE_PALETTE ? 0x75 : CELLS};
        m.count =
            v->scale == SCALE_EXPONENTIAL ? f->board->chips[0].lines * (v->is_16x8 ? 16U : 24U) : m.count;
        for (uint32_t cell = 0; cell < CELLS; cell++) {
            m.new[cell] = v->scale == SCALE_PALETTE ? 0 : UNWIRED;
        }
        expect_registers(f, &m);
        f->context = &m;
        f->after = v->scale == SCALE_PALETTE ? note_registers : NULL;
        for (unsigned frame = 0; frame < 12; frame++) {
            memcpy(m.old, m.new, sizeof m.old);
            paint(f, v, &seed);
            expect_registers(f, &m);
            const uint64_t before = f->bytes;
            cr_assert_eq(dwk_output_submit(f->output, &f->canvas), DWK_OK);
            cr_assert_eq(fixture_flush(f, DWK_UNLIMITED), DWK_NEVER, "%s", v->name);
            check_light(f, v);
            const uint32_t least = optimum(&m);
            cr_assert(v->is_hybrid || f->bytes - before == least, "%s, trial %zu, frame %u: %u bytes, not %u",
                      v->name, trial, frame, (unsigned)(f->bytes - before), least);
            cr_assert_eq(fixture_show(f), 0, "%s: an unchanged frame sent something", v->name);
        }
        dwk_load_free(&load);
    }
}

Test(planner, any_budget_and_any_port_end_at_the_last_picture)
{
    uint64_t seed = 2;
    for (size_t trial = 0; trial < 8 * variant_count; trial++) {
        const variant *v = &variants[trial % variant_count];
        dwk_load load = {0};
        const char *text = variant_board(&load, v, 1 + random_below(&seed, 200), &seed, "", "");
        fixture *f =
            fixture_open(&load, dwk_board_parse(&load, text, "b"), (unsigned)(trial / variant_count % 4));
        const uint32_t budget =
            variant_smallest_write(v) + (trial < 4 * variant_count ? 0 : random_below(&seed, 40));
        for (unsigned frame = 0; frame < 20; frame++) {
            paint(f, v, &seed);
            dwk_output_submit(f->output, &f->canvas);
            for (uint32_t flushes = random_below(&seed, 12); flushes != 0; flushes--) {
                fixture_flush(f, random_below(&seed, 4) ? budget : random_below(&seed, 5));
            }
            if (frame % 5 == 4) {
                fixture_drain(f, budget, DWK_NEVER);
                check_light(f, v);
            }
        }
        dwk_load_free(&load);
    }
}

Test(planner, a_picture_that_comes_during_a_transfer_does_not_change_its_bytes)
{
    fixture *f =
        fixture_start(test_load(), variant_board(test_load(), &variants[0], 40, NULL, "", ""), FIXTURE_DMA);
    fixture_fill(f, 10 * 257);
    dwk_output_submit(f->output, &f->canvas);
    cr_assert_eq(dwk_output_flush(f->output, 1000, DWK_UNLIMITED), 1);
    fixture_fill(f, 20 * 257);
    dwk_output_submit(f->output, &f->canvas);
    cr_assert_eq(dwk_output_flush(f->output, 1000, DWK_UNLIMITED), 1);
    cr_assert_eq(f->pending->write_size, 41);
    for (size_t i = 1; i <= 40; i++) {
        cr_assert_eq(f->pending->write[i], 10);
    }
    fixture_drain(f, DWK_UNLIMITED, DWK_NEVER);
    check_light(f, &variants[0]);
    cr_assert_eq(dwk_output_get_report(f->output).dropped_frames, 1);
    cr_assert_eq(dwk_output_get_report(f->output).bytes, f->bytes);
}

/* Half the LEDs flash fully at each frame, which is more than the budget can carry; the others change once.
 */
Test(planner, no_dot_starves_while_larger_errors_keep_coming)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, 0, NULL, "", ""), 0);
        const size_t count = f->board->led_count;
        fixture_fill(f, 900);
        for (unsigned frame = 0; frame < 200; frame++) {
            for (size_t led = 0; led < count / 2; led++) {
                fixture_set(f, led, (frame + led) % 3 ? 65535 : 0);
            }
            dwk_output_submit(f->output, &f->canvas);
            fixture_flush(f, 12);
        }
        for (size_t led = count / 2; led < count; led++) {
            cr_assert_float_eq(fixture_light(f, led), 900 / 65535.0, 0.005, "%s: LED %zu", v->name, led);
        }
    }
}

Test(planner, on_a_slow_bus_the_largest_visible_errors_go_first)
{
    static const char *const names[] = {"ckled2001_i2c", "lp5860_spi_mode1", "an32183a", "w2rg012rn_i2c"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        fixture *f = fixture_start(test_load(),
                                   variant_board(test_load(), variant_named(names[i]), 80, NULL, "", ""), 0);
        fixture_fill(f, 50000);
        fixture_set(f, 77, 0);
        fixture_show(f);
        /* LED 77 moves by 2000 of 65535 and the others by 3000, but it moves by 20 L* and they by 2. */
        fixture_fill(f, 53000);
        fixture_set(f, 77, 2000);
        fixture_set(f, 60, 0);
        dwk_output_submit(f->output, &f->canvas);
        fixture_flush(f, 3);
        cr_assert_eq(fixture_light(f, 60), 0, "%s", names[i]);
        fixture_flush(f, 3);
        cr_assert_gt(fixture_light(f, 77), 0.02, "%s", names[i]);
    }
}

Test(planner, recordings_of_qmk_cost_the_least_bytes_that_were_worked_out_for_them)
{
    static const struct {
        const char *name;
        double bytes;
    } recordings[] = {
        {"breathing", 93.7}, {"rainbow", 159.4}, {"digital-rain", 44.2}, {"heatmap", 21.1}, {"splash", 92.5}};
    dwk_load *load = test_load();
    for (size_t i = 0; i < DWK_COUNT(recordings); i++) {
        const char *packed = test_shared(dwk_format(load, "pixels/%s.csv.gz", recordings[i].name));
        test_run_ok("gzip -dc '%s' > pixels.csv", packed);
        fixture *f = fixture_open(
            load, dwk_board_load(load, test_shared("boards/keychron-q1v2-ansi.yaml"), (dwk_place){0}), 0);
        fixture_drain(f, DWK_UNLIMITED, DWK_NEVER);
        dwk_pixels *pixels = dwk_pixels_read(load, test_path("pixels.csv"), f->board->led_count);
        cr_assert_not_null(pixels);
        uint64_t bytes = 0;
        for (uint32_t frame = 0; frame < dwk_pixels_frame_count(pixels); frame++) {
            f->canvas.colors = dwk_pixels_frame(pixels, frame);
            const uint64_t sent = fixture_show(f);
            bytes += frame != 0 ? sent : 0; /* frame 0 is the picture that the recording starts from */
        }
        cr_expect_float_eq((double)bytes / 625, recordings[i].bytes, 0.0501, "%s: %f", recordings[i].name,
                           (double)bytes / 625);
    }
}

Test(planner, an_unchanged_serial_skips_the_canvas_until_the_brightness_changes)
{
    fixture *f = fixture_start(test_load(), variant_board(test_load(), &variants[0], 4, NULL, "", ""), 0);
    f->canvas.serial = 7;
    fixture_fill(f, 65535);
    cr_assert_eq(fixture_show(f), 6);
    fixture_fill(f, 0);
    cr_assert_eq(fixture_show(f), 0);
    dwk_output_brightness(f->output, DWK_ONE / 2);
    cr_assert(fixture_show(f) != 0 && fixture_light(f, 3) == 0);
    f->canvas.count--;
    cr_assert_eq(dwk_output_submit(f->output, &f->canvas), DWK_ERROR_ARGUMENT);
}
