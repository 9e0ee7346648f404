#include "tests/record/common.h"

#include "preview/rig.h"

static const dwk_board *board;
static FILE *trace;
static unsigned steps;

static void record(void *context, const dwk_trace_item *item)
{
    (void)context;
    dwk_trace_write(trace, board, item);
    fflush(trace);
}

static void count_step(void *context)
{
    (void)context;
    steps++;
}

/* A rig whose first LED is lit, and whose traffic from then on goes to out.trace. */
static dwk_rig *lit_rig(void)
{
    const dwk_trace_item *items;
    size_t count;
    board = test_board();
    trace = fopen(test_path("start.trace"), "w");
    dwk_rig *rig = dwk_rig_new(test_load(), board, &(dwk_rig_watch){.traffic = record, .byte = count_step});
    cr_assert(dwk_trace_read(test_load(), test_write("a.trace", LIGHT_ESC "wait 128\ni2c main 74 w fd 01\n"),
                             board, &items, &count));
    for (size_t i = 0; i < count; i++) {
        dwk_rig_apply(rig, &items[i]);
    }
    trace = freopen(test_path("out.trace"), "w", trace);
    steps = 0;
    return rig;
}

static dwk_status write_to(dwk_rig *rig, const char *bytes, uint16_t size)
{
    const dwk_port port = dwk_rig_port(rig);
    return port.transfer(
        port.context, &(dwk_transfer){.write = (const uint8_t *)bytes, .write_size = size, .address = 0x74});
}

Test(rig, a_transfer_takes_nine_clocks_a_byte_and_one_for_each_end)
{
    dwk_rig *rig = lit_rig();
    const dwk_rig_load before = dwk_rig_bus_load(rig, 0);
    cr_assert_eq(write_to(rig, "\x00\x01\x02", 3), DWK_OK);
    cr_assert_eq(dwk_rig_bus_load(rig, 0).bytes - before.bytes, 4);
    cr_assert_eq(dwk_rig_bus_load(rig, 0).busy_ns - before.busy_ns, (4 * 9 + 2) * 2500);
    cr_assert_eq(steps, 3);
}

Test(rig, a_cut_transfer_delivers_and_records_only_its_first_bytes)
{
    dwk_rig *rig = lit_rig();
    dwk_rig_mark(rig);
    dwk_rig_cut_next(rig, 3);
    cr_assert_eq(write_to(rig, "\x00\xFF\xFF", 3), DWK_ERROR_BUS);
    dwk_rig_cut_next(rig, 0);
    cr_assert_eq(write_to(rig, "\x01\xFF", 2), DWK_ERROR_BUS);
    cr_assert_float_eq(dwk_rig_dot_light(rig, 0, DWK_DOT_R), 1, 1e-9);
    cr_assert_float_eq(dwk_rig_cell_light(rig, 0, (dwk_rig_cell){0, 1}), 0.4, 1e-9);
    cr_assert(dwk_rig_cell_written(rig, 0, (dwk_rig_cell){0, 0}) &&
              !dwk_rig_cell_written(rig, 0, (dwk_rig_cell){0, 1}));
    cr_assert_str_eq(test_read("out.trace", NULL), "i2c main 74 w 00 ff\ni2c main 74 w 01 ff nack\n");
}

Test(rig, an_open_led_draws_nothing_and_a_shorted_one_only_gives_no_light)
{
    dwk_rig *rig = lit_rig();
    dwk_color colors[3];
    char registers[64];
    dwk_rig_set_fault(rig, 0, DWK_DOT_R, DWK_EMULATOR_OPEN_LED);
    dwk_rig_set_fault(rig, 0, DWK_DOT_G, DWK_EMULATOR_SHORTED_LED);
    dwk_rig_light(rig, colors);
    cr_assert(colors[0].r == 0 && colors[0].g == 0 && colors[0].b == 65535);
    cr_assert_float_eq(dwk_rig_total_ma(rig), 1.4 * 204 * 0.157, 1e-9);
    dwk_rig_dot_registers(rig, 0, DWK_DOT_G, registers, sizeof registers);
    cr_assert_str_eq(registers, "PWM 102, CCS 204, on");
    dwk_rig_reset_chip(rig, 0);
    cr_assert_eq(dwk_rig_dot_peak_ma(rig, 0, DWK_DOT_B), 0);
}

Test(rig, idling_is_recorded_only_while_a_chip_needs_the_pause)
{
    dwk_rig *rig = lit_rig();
    dwk_rig_run_to(rig, 10000);
    write_to(rig, "\xFD\x03", 2);
    write_to(rig, "\x00\x00", 2);
    write_to(rig, "\x00\x01", 2);
    dwk_rig_run_to(rig, 20000);
    cr_assert_eq(dwk_rig_time_us(rig), 20000);
    cr_assert_str_eq(test_read("out.trace", NULL),
                     "i2c main 74 w fd 03\ni2c main 74 w 00 00\ni2c main 74 w 00 01\nwait 126\n");
}
