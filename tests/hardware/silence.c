/* Chips that cannot be read, and clocks that step back. */
#include "tests/hardware/host.h"

#define TEXT "[{effect: scroll, text: 'Wash at 40', hardware: true}]"

TestSuite(silence, .timeout = 300);

static host *open_on_spi(const char *top, const char *layers)
{
    return host_open(dwk_format(test_load(),
                                "version: 1\n%s\nbuses: [{name: main, type: spi}]\n"
                                "chips: [{name: chip, type: an32181b, current: 10mA}]\nleds: [" SQUARE_12
                                "]\n",
                                top),
                     layers);
}

static dwk_chip_report report_of(const host *h)
{
    dwk_chip_report report;
    dwk_output_get_chip_report(h->output, 0, &report);
    return report;
}

/* How many of the next steps of 100 ms move the picture left by one column. */
static uint32_t count_steps(host *h, uint32_t steps)
{
    double before[144];
    uint32_t moved = 0;
    for (uint32_t step = 0; step <= steps; step++) {
        host_run(h, h->now_ms + 90);
        bool has_moved = step != 0, is_lit = false;
        for (uint32_t led = 0; led < 144; led++) {
            has_moved = has_moved && (led >= 132 || host_light(h, led) == before[led + 12]);
            before[led] = host_light(h, led);
            is_lit = is_lit || before[led] != 0;
        }
        moved += has_moved && is_lit;
    }
    return moved;
}

Test(silence, a_scroll_goes_on_by_the_clock_when_every_read_gives_00_or_ff)
{
    for (int answer = 0; answer <= 0xFF; answer += 0xFF) {
        host *sound = open_on_spi("", TEXT), *h = open_on_spi("", TEXT);
        dwk_rig_stick_reads(h->rig, answer);
        host_run(sound, 1040);
        host_run(h, 1040);
        cr_assert(report_of(h).answers_wrongly && !report_of(sound).answers_wrongly);
        cr_assert_geq(count_steps(h, 200) + 5, count_steps(sound, 200));
        cr_assert_eq(report_of(h).resets, 2);
        cr_assert_lt(host_bytes(h), 2 * host_bytes(sound));

        dwk_rig_stick_reads(h->rig, -1);
        host_run(h, h->now_ms + 1500);
        cr_assert(!report_of(h).answers_wrongly);
    }
}

Test(silence, a_scroll_keeps_in_step_on_a_budget_that_holds_no_read)
{
    host *h = host_open(board_of(AN32181B, SQUARE_12, ""), TEXT);
    h->budget = 3;
    host_run(h, 1000);
    host *sound = host_open(board_of(AN32181B, SQUARE_12, ""), TEXT);
    host_run(sound, 1000);
    cr_assert_geq(count_steps(h, 200) + 5, count_steps(sound, 200));
    cr_assert(!report_of(h).answers_wrongly);
}

Test(silence, an_absent_chip_is_tried_less_and_less_and_scrolls_when_it_is_back)
{
    host *h = open_on_spi("health_check: 10ms", TEXT);
    dwk_rig_apply(h->rig, &(dwk_trace_item){.kind = DWK_TRACE_UNPLUG});
    host_run(h, 1000);
    const uint32_t early = report_of(h).resets;
    host_run(h, 1000 + 1280);
    cr_assert(report_of(h).answers_wrongly);
    cr_assert_leq(report_of(h).resets - early, 10); /* a pause of 128 ms after each */
    dwk_rig_apply(h->rig, &(dwk_trace_item){.kind = DWK_TRACE_PLUG});
    host_run(h, 3040);
    cr_assert(!report_of(h).answers_wrongly);
    cr_assert_gt(count_steps(h, 50), 35);
}

Test(silence, a_clock_that_steps_back_means_that_no_time_has_passed)
{
    host *h = host_open(board_of(AN32183A, SQUARE_9, "health_check: 500ms\nsleep_after: 300ms"),
                        "[{effect: solid, color: black}]");
    host_run(h, 100);
    const uint64_t bytes = host_bytes(h);
    cr_assert_eq(dwk_output_flush(h->output, 0, DWK_UNLIMITED), 300);
    cr_assert_eq(dwk_output_flush(h->output, UINT32_MAX - 999, DWK_UNLIMITED), 300);
    cr_assert_eq(dwk_output_flush(h->output, UINT32_MAX - 700, DWK_UNLIMITED), 1);
    cr_assert_eq(host_bytes(h), bytes);
    dwk_output_flush(h->output, UINT32_MAX - 699, DWK_UNLIMITED);
    cr_assert(dwk_output_get_report(h->output).is_asleep);
}
