#include "tests/emulators/bench.h"

static dwk_emulator *start(void)
{
    return bench_open((dwk_emulator_setup){.type = "an32181b", .address = 0x54, .burst = true});
}

/* A1 on, on driver 1, which is on. */
static void put_a1_on_driver_1(void)
{
    put("06 01");
    put("2d 01");
    put("1d 01");
}

static double time_until(double duty)
{
    unsigned steps = 0;
    for (; dot("A1").duty != duty; steps++) {
        cr_assert_lt(steps, 200000);
        wait_us(100);
    }
    return steps * 1e-4;
}

/* The letters, or the digits, of the lit dots of a column or a row. */
static const char *lit(const char *format)
{
    const char *found = "";
    for (int i = 1; i <= 12; i++) {
        const char *name = format[0] == '?' ? dwk_format(test_load(), "%c%s", 'A' + i - 1, format + 1)
                                            : dwk_format(test_load(), "%c%d", format[0], i);
        found = dot(name).duty > 0 ? dwk_format(test_load(), "%s%s ", found, name) : found;
    }
    return found;
}

Test(an32181b, currents_are_the_examples_of_constant_current_mode)
{
    static const unsigned table[][2] = {{0x0F, 30}, {0x0A, 20}, {0x1F, 60}, {0x1A, 40}};
    start();
    put("17 80");
    put("25 0f");
    put("04 01");
    for (size_t i = 0; i < DWK_COUNT(table); i++) {
        put("03 %x", table[i][0] << 3);
        assert_exact(dot("L12").peak_ma, table[i][1]);
        assert_exact(dot("L12").average_ma, table[i][1] / 12.0);
    }
}

Test(an32181b, a_driver_gives_its_duty_times_its_repeats_in_the_shown_frame)
{
    start();
    put_a1_on_driver_1();
    put("1e 7e");
    put("26 02");
    put("04 01");
    assert_exact(dot("A1").duty, 62 / 64.0 * 3 / 16);
    put("04 03");
    assert_exact(dot("A1").duty, 0);
    put("85 01 03");
    assert_exact(dot("A2").duty, 1 / 16.0);
    put("1d 00");
    assert_exact(dot("A1").duty, 0);
    assert_no_complaint();
}

Test(an32181b, fades_and_fireflies_keep_the_timing_tables)
{
    static const double step_ms[] = {10.28, 20.56, 41.12, 61.68, 82.24, 102.8, 124.0};
    static const double rise_s[] = {0.33, 0.66, 1.32, 1.98, 2.64, 3.30, 3.96};
    for (unsigned sdt = 1; sdt <= 7; sdt++) {
        for (int fades = 0; fades <= 1; fades++) {
            start();
            put_a1_on_driver_1();
            put("26 %uf", sdt);
            put("1e %x", fades ? 0x40 + 32 : 0);
            put("04 01");
            const double time = time_until(fades ? 0.5 : 1);
            assert_near(time, fades ? step_ms[sdt - 1] * 32 / 1000 : rise_s[sdt - 1], 0.006 * time);
        }
    }
}

Test(an32181b, only_bit_7_of_the_address_makes_a_burst)
{
    bench_open((dwk_emulator_setup){.type = "an32181b", .address = 0x57});
    put("2d 01 02");
    cr_assert_eq(get("2d"), 2);
    cr_assert_eq(get("2e"), 0);
    assert_no_complaint();
    put("ad 03 04");
    assert_complaint("burst: true");
    cr_assert_eq(get("2e"), 4);
}

Test(an32181b, spi_frames_are_16_bits_and_the_frames_do_not_read_back)
{
    bench_open((dwk_emulator_setup){.type = "an32181b", .is_spi = true});
    put("7e 03");
    cr_assert_eq(get("fe"), 3);
    cr_assert_eq(get("83"), 0x78);
    assert_no_complaint();
    put("2d 01 02");
    assert_complaint("not 16 bits");
    put("2d");
    assert_complaint("ends after 8 bits");
    get("86");
    assert_complaint("06h is write-only");
    put("7b 00");
    assert_complaint("7Bh is reserved");
}

Test(an32181b, scrolling_left_shifts_frame_2_in_and_interrupts_for_a_refill)
{
    dwk_emulator *chip = start();
    put("86 02 20");
    put("85 01 01 40");
    put("f5 09 01");
    put("1b 0e");
    put("04 07");
    cr_assert(dwk_emulator_interrupts(chip));
    put("86 10 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00");
    cr_assert_not(dwk_emulator_interrupts(chip));
    wait_us(49999);
    cr_assert_str_eq(lit("A?"), "A2 ");
    wait_us(1);
    cr_assert_str_eq(lit("A?"), "A1 A12 ");
    cr_assert_str_eq(lit("B?"), "B2 ", "row B is stopped");
    wait_us(11 * 50000);
    cr_assert(dwk_emulator_interrupts(chip));
    cr_assert_str_eq(lit("A?"), "A1 ");
    cr_assert_str_eq(lit("B?"), "B3 ");
    wait_us(UINT64_C(1000001) * 12 * 50000);
    cr_assert_str_eq(lit("A?"), "A5 ");
    assert_no_complaint();
}

Test(an32181b, scrolling_up_takes_a_row_every_step)
{
    start();
    put("09 01");
    put("85 01 01");
    put("75 02");
    put("04 07");
    wait_us(25000);
    cr_assert_str_eq(lit("?1"), "B1 L1 ");
}

Test(an32181b, melody_gates_the_dots_of_frame_2_and_the_bar_meter_its_columns)
{
    dwk_emulator *chip = start();
    put("86 ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff");
    put("85 01 04");
    put("25 0f");
    put("19 14");
    put("04 05");
    dwk_emulator_set_sound(chip, 3 / 8.0);
    cr_assert_str_eq(lit("?11"), "G11 H11 I11 J11 K11 L11 ");
    assert_exact(dot("A3").duty, 3 / 8.0 + 0.125);
    assert_exact(dot("A4").duty, 1);
    assert_no_complaint();
}

static void detect(const char *open, const char *short_a, const char *short_b)
{
    dwk_emulator *chip = start();
    dwk_emulator_set_fault(chip, cell(open), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell(short_a), DWK_EMULATOR_SHORTED_LED);
    dwk_emulator_set_fault(chip, cell(short_b), DWK_EMULATOR_SHORTED_LED);
    for (unsigned address = 0x2D; address < 0x74; address++) {
        put("%x 44", address);
    }
    put("1b 07"); /* TSTEND is masked at reset */
    put("1c 01");
    wait_us(5139);
    cr_assert_eq(get("1a"), 0);
    wait_us(1);
}

Test(an32181b, a_short_hides_an_open_led_of_its_column)
{
    detect("A1", "C1", "C1");
    cr_assert_eq(get("2d"), 0x44);
    cr_assert_eq(get("39"), 0x46);
    cr_assert_eq(get("1a"), 0x0A);
    put("1a 02");
    cr_assert_eq(get("1a"), 0x02);
    put("04 01");
    assert_complaint("MTXON and DETECT");
}

Test(an32181b, two_shorts_read_as_the_six_of_the_datasheets_example)
{
    detect("H7", "A1", "B2");
    cr_assert(get("2d") == 0x66 && get("2e") == 0x46 && get("33") == 0x66 && get("34") == 0x46);
    cr_assert_eq(get("5a"), 0x45);
    cr_assert_eq(get("74"), 0x00);
    cr_assert_eq(get("1a"), 0x0E);
}

Test(an32181b, a_constant_pin_and_a_held_switch_light_their_dot_all_the_time)
{
    start();
    put("f7 00 10 01 00");
    put("04 01");
    assert_exact(dot("Z13").average_ma, 30);
    assert_exact(dot("L1").average_ma, 30);
    put("7a 10");
    assert_exact(dot("L1").average_ma, 0);
}
