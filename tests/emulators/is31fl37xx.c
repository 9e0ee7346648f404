#include "tests/emulators/bench.h"

static void page(unsigned number)
{
    put("fe c5");
    put("fd %x", number);
}

/* SW2-CS3 on at PWM B5h and full current, and the function page selected. */
static dwk_emulator *light_3733(dwk_emulator_setup setup, unsigned configuration)
{
    setup.type = "is31fl3733";
    dwk_emulator *chip = bench_open(setup);
    put("02 04");
    page(1);
    put("12 b5");
    page(3);
    put("00 %x ff", configuration);
    return chip;
}

Test(is31fl3733, currents_are_the_datasheets_examples)
{
    light_3733((dwk_emulator_setup){.resistor = "20k"}, 1);
    assert_near(dot("SW2-CS3").peak_ma, 42, 0.2);
    assert_near(dot("SW2-CS3").average_ma, 2.34, 0.025);
    page(1);
    put("12 ff ff");
    assert_near(dot("SW2-CS3").average_ma, 3.27, 0.005);
    assert_exact(dot("SW2-CS4").average_ma, 0);
    static const char *const spellings[] = {"33.6k", "33k6", "33600", "33.6 kohm"};
    for (size_t i = 0; i < DWK_COUNT(spellings); i++) {
        light_3733((dwk_emulator_setup){.resistor = spellings[i]}, 1);
        assert_exact(dot("SW2-CS3").peak_ma, 25.0 * 255 / 256);
    }
    assert_no_complaint();
}

Test(is31fl3733, the_lock_opens_for_one_change_of_page)
{
    light_3733((dwk_emulator_setup){0}, 1);
    cr_assert_eq(get("fe"), 0);
    put("fd 01");
    assert_complaint("FDh is locked");
    put("00 00");
    assert_exact(dot("SW2-CS3").average_ma, 0);
    put("fe c5");
    cr_assert_eq(get("fe"), 0xC5);
    put("fd 04");
    assert_complaint("no page 4");
}

Test(is31fl3733, settings_are_write_only_and_reading_11h_resets)
{
    light_3733((dwk_emulator_setup){0}, 1);
    get("01");
    assert_complaint("write-only");
    put("00 29");
    assert_complaint("PFS in register 00h is 5");
    put("0f 08");
    assert_complaint("PUR");
    put("11 00");
    assert_complaint("read-only");
    cr_assert_gt(dot("SW2-CS3").average_ma, 0);
    get("11");
    page(3);
    put("00 01 ff");
    assert_exact(dot("SW2-CS3").average_ma, 0);
    assert_no_complaint();
}

Test(is31fl3733, a_low_sdb_keeps_the_registers_and_leaves_only_the_function_page)
{
    dwk_emulator *chip = light_3733((dwk_emulator_setup){0}, 1);
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, false);
    assert_exact(dot("SW2-CS3").average_ma, 0);
    put("01 80");
    assert_no_complaint();
    page(1);
    put("12 00");
    assert_complaint("SDB is low");
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, true);
    assert_exact(dot("SW2-CS3").peak_ma, 21);
}

Test(is31fl3733, a_follower_is_dark_without_its_one_master)
{
    dwk_emulator *follower = light_3733((dwk_emulator_setup){0}, 0x81);
    const uint32_t lit = cell("SW2-CS3");
    assert_exact(dot("SW2-CS3").average_ma, 0);
    wait_us(499000);
    assert_no_complaint();
    wait_us(1000);
    assert_complaint("no master runs");
    light_3733((dwk_emulator_setup){.neighbour = follower}, 0x41);
    cr_assert_gt(dwk_emulator_get_dot(follower, lit).average_ma, 2);
    assert_no_complaint();
    light_3733((dwk_emulator_setup){.neighbour = follower}, 0x41);
    assert_complaint("two masters");
}

Test(is31fl3736, detection_takes_two_scans_and_sees_only_dots_that_are_on)
{
    dwk_emulator *chip = bench_open((dwk_emulator_setup){.type = "is31fl3736", .address = 0x50});
    dwk_emulator_set_fault(chip, cell("SW1-CS2"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("SW1-CS3"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("SW1-CS8"), DWK_EMULATOR_SHORTED_LED);
    put("00 05 55");
    put("f0 02");
    page(3);
    put("01 01");
    put("00 05");
    page(0);
    wait_us(3263);
    assert_no_complaint();
    get("18");
    assert_complaint("before detection is over");
    wait_us(1);
    cr_assert_eq(get("18"), 0x04);
    cr_assert_eq(get("31"), 0x40);
    cr_assert(dwk_emulator_interrupts(chip));
    cr_assert_eq(get("f1"), 0x02);
    cr_assert_not(dwk_emulator_interrupts(chip));
    page(3);
    put("00 05 ff");
    assert_no_complaint();
    put("00 01");
    put("00 05");
    assert_complaint("GCC at FFh");
}

Test(is31fl3741, scaling_and_lines_follow_the_datasheets_examples)
{
    bench_open((dwk_emulator_setup){.type = "is31fl3741", .address = 0x30, .resistor = "10k"});
    cr_assert_eq(get("fc"), 0x60);
    put("b3 ff 00");
    assert_complaint("page 0 has no register B4h");
    page(1);
    put("62 ff");
    put("aa ff");
    page(3);
    put("62 ff");
    put("aa 7f");
    page(4);
    cr_assert_eq(get("02"), 0x55);
    put("00 01 ff");
    assert_near(dot("SW1-CS39").peak_ma, 38, 0.005);
    assert_near(dot("SW1-CS39").average_ma, 38 / 10.125 * 255 / 256, 0.001);
    assert_near(dot("SW9-CS39").peak_ma, 18.93, 0.005);
    assert_exact(dot("SW6-CS30").average_ma, 0);
    put("00 61");
    assert_near(dot("SW1-CS39").average_ma, 3 * 38 / 10.125 * 255 / 256, 0.003);
    assert_exact(dot("SW9-CS39").average_ma, 0);
    put("3f ae");
    cr_assert_eq(get("b3"), 0);
    assert_no_complaint();
}

Test(is31fl3741, open_and_short_tests_share_their_registers)
{
    dwk_emulator *chip = bench_open((dwk_emulator_setup){.type = "is31fl3741"});
    dwk_emulator_set_fault(chip, cell("SW9-CS39"), DWK_EMULATOR_OPEN_LED);
    dwk_emulator_set_fault(chip, cell("SW2-CS1"), DWK_EMULATOR_SHORTED_LED);
    page(4);
    put("01 01");
    put("00 03");
    wait_us(648);
    cr_assert(get("2f") == 0x40 && get("08") == 0);
    put("00 01");
    put("00 05");
    wait_us(648);
    cr_assert(get("2f") == 0 && get("08") == 1);
    assert_no_complaint();
    put("36 01");
    assert_complaint("PFS");
}

Test(is31fl3743a, its_pages_begin_at_01h)
{
    bench_open((dwk_emulator_setup){.type = "is31fl3743a"});
    put("c6 80");
    cr_assert_eq(get("c6"), 0x80);
    assert_no_complaint();
    put("00 80");
    assert_complaint("no register 00h");
}
