#include "tests/emulators/bench.h"

/* Six lines in a refresh mode, with L0-CS0's DC and colour current at their highest. */
static dwk_emulator *start(unsigned mode)
{
    dwk_emulator *chip = bench_open((dwk_emulator_setup){.type = "lp5866", .address = 0x40});
    put("00 01");
    wait_us(100);
    put("01 %x", 0x30 + 2 * (mode - 1));
    put("09 7f");
    put_at(0x41, "00 ff");
    return chip;
}

Test(lp586x, currents_are_those_of_the_electrical_characteristics)
{
    static const double table[][4] = {
        {0, 42, 25, 0.1}, {2, 127, 25, 1}, {2, 127, 255, 10}, {7, 64, 255, 25}, {7, 127, 255, 50}};
    start(1);
    put_at(0x42, "00 ff");
    for (size_t i = 0; i < DWK_COUNT(table); i++) {
        put("04 %x", 2 * (unsigned)table[i][0]);
        put("09 %x", (unsigned)table[i][1]);
        put_at(0x41, "00 %x", (unsigned)table[i][2]);
        assert_near(dot("L0-CS0").peak_ma, table[i][3], 0.03 * table[i][3]);
        assert_exact(dot("L0-CS0").average_ma, dot("L0-CS0").peak_ma / 6);
    }
    assert_no_complaint();
}

Test(lp586x, dot_group_and_global_pwm_multiply_into_8_bits)
{
    start(1);
    put_at(0x42, "22 33 33");
    put("15 08");
    put("05 66 ff cc");
    assert_exact(dot("L1-CS16").duty, 20 / 255.0); /* 51 x 0.4 */
    assert_exact(dot("L1-CS17").duty, 16 / 255.0); /* and x 0.8 */
    put("48 01");
    assert_exact(dot("L1-CS17").duty, 0);
}

Test(lp586x, modes_2_and_3_show_a_frame_after_200_us_of_vsync)
{
    for (unsigned mode = 2; mode <= 3; mode++) {
        dwk_emulator *chip = start(mode);
        put_at(0x42, "00 34 12");
        assert_exact(dot("L0-CS0").duty, 0);
        pulse(DWK_EMULATOR_VSYNC, true, 199);
        assert_complaint("too short");
        assert_exact(dot("L0-CS0").duty, 0);
        pulse(DWK_EMULATOR_VSYNC, true, 200);
        assert_exact(dot("L0-CS0").duty, mode == 2 ? 0x34 / 255.0 : 0x1234 / 65535.0);
        assert_no_complaint();
        dwk_emulator_set_pin(chip, DWK_EMULATOR_VSYNC, true);
        put_at(0x42, "00 00");
        assert_complaint("while VSYNC is high");
    }
}

Test(lp586x, maximum_current_waits_for_chip_en_in_mode_2)
{
    start(2);
    put("04 0e");
    put_at(0x42, "00 ff");
    pulse(DWK_EMULATOR_VSYNC, true, 200);
    assert_exact(dot("L0-CS0").peak_ma, 15);
    put("00 00");
    put("00 01");
    assert_exact(dot("L0-CS0").peak_ma, 50);
}

Test(lp586x, standby_takes_only_chip_en_and_the_reset)
{
    start(1);
    put("00 00");
    put("05 10");
    assert_complaint("standby");
    put("00 01");
    wait_us(99);
    cr_assert_eq(get("05"), 0xFF);
    assert_complaint("wait 100 us");
    wait_us(1);
    put("a9 ff");
    put("00 01");
    wait_us(100);
    cr_assert_eq(get("01"), 0x5E);
    assert_no_complaint();
}

Test(lp586x, it_answers_500_us_after_its_enable_pin_rises)
{
    dwk_emulator *chip = bench_open((dwk_emulator_setup){
        .type = "lp5861", .address = 0x44, .host_drives = {[DWK_EMULATOR_ENABLE] = true}});
    cr_assert_not(put("00 01"));
    assert_complaint("VIO_EN is low");
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, true);
    wait_us(499);
    cr_assert_not(put("00 01"));
    assert_complaint("wait 500 us");
    wait_us(1);
    cr_assert_not(put_at(0x40, "00 01"));
    cr_assert(put_at(0x54, "00 01"), "the broadcast address");
    cr_assert_eq(dwk_emulator_find_cell(chip, "L1-CS0"), -1);
}

Test(lp586x, spi_reaches_the_last_dot_of_an_lp5860)
{
    bench_open((dwk_emulator_setup){.type = "lp5860", .is_spi = true});
    put("00 20 01");
    wait_us(100);
    put("e2 a0 ff ff");
    pulse(DWK_EMULATOR_VSYNC, true, 200);
    assert_exact(dot("L10-CS17").average_ma, 15 * 64 / 127.0 * 128 / 255 / 11);
    cr_assert_eq(get("00 40"), 0x5E);
    assert_no_complaint();
    put("bf e0 00 00");
    assert_complaint("2FFh to 300h");
    put("e3 20 00");
    assert_complaint("no register 38Ch");
    put("19 20 00");
    assert_complaint("read-only");
    put("00 60 60");
    assert_complaint("Max_Line_Num is 12");
}

Test(lp586x, a_fault_is_flagged_after_four_sub_periods_at_pwm_25)
{
    dwk_emulator *chip = start(1);
    dwk_emulator_set_fault(chip, cell("L1-CS0"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("L1-CS1"), DWK_EMULATOR_SHORTED_LED);
    put_at(0x42, "12 19 18");
    wait_us(4 * 6 * 9 - 1);
    cr_assert_eq(get("64"), 0);
    wait_us(1);
    cr_assert_eq(get("64"), 2);
    cr_assert_eq(get("68"), 1);
    put_at(0x42, "13 19");
    wait_us(1000);
    cr_assert_eq(get("64"), 3);
    cr_assert_eq(get("89"), 2);
}

Test(lp586x, removal_keeps_an_open_dot_off_until_its_flag_is_cleared)
{
    dwk_emulator *chip = start(1);
    put("03 02");
    put_at(0x42, "00 ff");
    dwk_emulator_set_fault(chip, 0, DWK_EMULATOR_OPEN_LED);
    wait_us(1000);
    dwk_emulator_set_fault(chip, 0, DWK_EMULATOR_SOUND_LED);
    assert_exact(dot("L0-CS0").duty, 0);
    put("a7 0f");
    assert_exact(dot("L0-CS0").duty, 1);
    cr_assert_eq(get("64"), 0);
}

Test(lp586x, thermal_shutdown_lasts_from_160_down_to_145_degrees)
{
    static const double steps[][2] = {{159, 1}, {160, 0}, {146, 0}, {145, 1}};
    dwk_emulator *chip = start(1);
    put_at(0x42, "00 ff");
    for (size_t i = 0; i < DWK_COUNT(steps); i++) {
        dwk_emulator_set_temperature(chip, steps[i][0]);
        assert_exact(dot("L0-CS0").duty, steps[i][1]);
    }
}
