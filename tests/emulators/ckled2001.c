#include "tests/emulators/bench.h"

static const dwk_emulator_setup i2c = {.type = "ckled2001", .address = 0x74};

/* SW2-CS3 on at full PWM, and the function page selected. */
static void light_one_dot(void)
{
    put("fd 00");
    put("02 04");
    put("fd 01");
    put("12 ff");
    put("fd 03");
    put("00 01");
    wait_us(128);
}

Test(ckled2001, current_follows_the_step_table_and_the_scan_phase)
{
    bench_open(i2c);
    light_one_dot();
    assert_near(dot("SW2-CS3").peak_ma, 32, 0.03);
    assert_near(dot("SW2-CS3").average_ma, 32.0 / 12, 0.003);
    assert_exact(dot("SW3-CS2").average_ma, 0);
    put("14 0a");
    assert_near(dot("SW2-CS3").average_ma, 32.0 / 2, 0.02);
    put("fd 04");
    const double table[][2] = {{0, 0}, {1, 0.47}, {3, 0.47}, {4, 0.628}, {255, 40.035}};
    for (size_t i = 0; i < DWK_COUNT(table); i++) {
        put("01 %x", (unsigned)table[i][0]);
        assert_exact(dot("SW2-CS3").peak_ma, table[i][1]);
    }
    put("fd 03");
    put("14 0b");
    assert_exact(dot("SW2-CS3").average_ma, 0);
    assert_no_complaint();
}

Test(ckled2001, spi_carries_the_page_in_its_header)
{
    bench_open((dwk_emulator_setup){.type = "ckled2001", .is_spi = true, .select = 1});
    put("20 16 00 c0");
    put("21 be 33 66");
    put_at(0, "21 be ff ff");
    cr_assert_eq(get("a1 bf"), 0x66);
    cr_assert_eq(get("a3 11"), 0x8A);
    put("23 00 01");
    assert_exact(dot("SW12-CS15").duty, 0.2);
    assert_exact(dot("sw12-cs16").duty, 0.4);
    assert_no_complaint();
    wait_us(128);
    put("01 00 ff");
    assert_complaint("checking pattern");
}

Test(ckled2001, forbidden_traffic_gets_a_complaint)
{
    static const char *const cases[][3] = {
        {"fd 02", "", "no page 2"},           {"fd 01", "bf 00 00", "no register C0h"},
        {"fd 00", "18 ff", "read-only"},      {"fd 03", "01 00", "no register 01h"},
        {"fd 03", "14 0c", "scan phase"},     {"fd 03", "15 02", "00h or 04h"},
        {"fd 03", "18 fb", "01h to FAh"},     {"fd 03", "1a 01", "IREF_EN"},
        {"fd 04", "0c 00", "no register 0Ch"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        bench_open(i2c);
        put("%s", cases[i][0]);
        put("%s", cases[i][1]);
        assert_complaint(cases[i][2]);
    }
    light_one_dot();
    put("fd 01");
    get("12");
    assert_complaint("enter shutdown first");
}

Test(ckled2001, leaving_shutdown_takes_128_us)
{
    bench_open(i2c);
    put("fd 03");
    put("00 01");
    wait_us(127);
    put("fd 01");
    assert_complaint("127 us after it left shutdown; wait 128 us");
    wait_us(1);
    put("fd 01");
    assert_no_complaint();
}

Test(ckled2001, the_transfer_that_wakes_it_from_sleep_is_lost)
{
    bench_open(i2c);
    light_one_dot();
    put("1a 02");
    assert_exact(dot("SW2-CS3").duty, 0);
    cr_assert_not(put("00 00"));
    assert_no_complaint();
    cr_assert_not(put("00 00"));
    assert_complaint("the clock woke it");
    wait_us(128);
    cr_assert_eq(get("00"), 1);
    assert_exact(dot("SW2-CS3").duty, 1);
}

Test(ckled2001, sdb_keeps_the_registers_and_sysrst_clears_them)
{
    dwk_emulator *chip = bench_open(i2c);
    light_one_dot();
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, false);
    assert_exact(dot("SW2-CS3").duty, 0);
    cr_assert_not(put("fd 01"));
    assert_complaint("SDB is low");
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, true);
    assert_exact(dot("SW2-CS3").duty, 1);
    pulse(DWK_EMULATOR_RESET, false, 255);
    assert_complaint("hold it low for 256 us");
    assert_exact(dot("SW2-CS3").duty, 0);
    wait_us(19999);
    cr_assert_not(put("fd 01"));
    assert_complaint("wait 20000 us");
}

Test(ckled2001, detection_takes_one_scan_and_sees_only_enabled_dots)
{
    dwk_emulator *chip = bench_open(i2c);
    dwk_emulator_set_fault(chip, cell("SW2-CS3"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("SW2-CS4"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("SW1-CS9"), DWK_EMULATOR_SHORTED_LED);
    put("01 01");
    light_one_dot();
    put("17 c0 10");
    wait_us(418);
    cr_assert_eq(get("19"), 0x00);
    wait_us(1);
    cr_assert_eq(get("19"), 0xC0);
    cr_assert_eq(get("18"), 0x00);
    put("fd 00");
    cr_assert_eq(get("1a"), 0x04);
    cr_assert_eq(get("31"), 0x01);
    assert_no_complaint();
}

Test(ckled2001, heat_sets_the_flag_at_70_and_darkens_it_at_150)
{
    dwk_emulator *chip = bench_open(i2c);
    light_one_dot();
    cr_assert_eq(get("12"), 0x20);
    dwk_emulator_set_temperature(chip, 70);
    cr_assert_eq(get("12"), 0x28);
    assert_exact(dot("SW2-CS3").duty, 1);
    dwk_emulator_set_temperature(chip, 150);
    assert_exact(dot("SW2-CS3").duty, 0);
}
