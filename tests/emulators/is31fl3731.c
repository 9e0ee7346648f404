#include "tests/emulators/bench.h"

static const dwk_emulator_setup setup = {.type = "is31fl3731", .address = 0x74, .resistor = "20k"};

/* C2-1 in matrix A and C2-9 in matrix B, on frame 2; the function page is left selected. */
static dwk_emulator *light_two_dots(void)
{
    dwk_emulator *chip = bench_open(setup);
    put("fd 01");
    for (unsigned address = 0; address <= 0xB3; address++) {
        put("%x 00", address);
    }
    put("02 01 01");
    put("34 ff");
    put("3c 80");
    put("fd 0b");
    put("01 01");
    put("0a 01");
    return chip;
}

Test(is31fl3731, both_matrices_draw_the_datasheets_current)
{
    light_two_dots();
    assert_near(dot("C2-1").peak_ma, 34, 0.05);
    assert_near(dot("C2-1").average_ma, 3.2, 0.03);
    assert_exact(dot("C2-9").average_ma, 64.7 / 20 / 2);
    put("0a 00");
    assert_exact(dot("C2-1").average_ma, 0);
    assert_no_complaint();
}

Test(is31fl3731, a_frame_that_was_not_written_shows_rubbish)
{
    dwk_emulator *chip = light_two_dots();
    put("01 00");
    assert_complaint("frame 1 is shown with its rubbish");
    unsigned lit = 0;
    for (uint32_t i = 0; i < 144; i++) {
        lit += dwk_emulator_get_dot(chip, i).average_ma > 0;
    }
    cr_assert(lit > 36 && lit < 108);
}

Test(is31fl3731, frames_read_only_in_software_shutdown_and_nothing_with_sdb_low)
{
    dwk_emulator *chip = light_two_dots();
    cr_assert_eq(get("0a"), 1);
    put("fd 01");
    get("3c");
    assert_complaint("while the chip runs");
    put("fd 0b");
    put("0a 00");
    put("fd 01");
    cr_assert_eq(get("3c"), 0x80);
    assert_no_complaint();
    dwk_emulator_set_pin(chip, DWK_EMULATOR_ENABLE, false);
    cr_assert_not(put("3c 00"));
    assert_complaint("SDB is low");
}

Test(is31fl3731, a_dot_with_no_led_must_stay_off)
{
    dwk_emulator_set_fault(light_two_dots(), 0, DWK_EMULATOR_NO_LED);
    put("fd 01");
    put("00 01");
    assert_complaint("C1-1 is on and has no LED");
}

Test(is31fl3731, a_blink_is_lit_for_half_of_its_period)
{
    light_two_dots();
    put("05 0d");
    put("fd 01");
    put("14 01");
    wait_us(674000);
    cr_assert_gt(dot("C2-1").average_ma, 0);
    wait_us(2000);
    cr_assert(dot("C2-1").average_ma == 0 && dot("C2-9").average_ma > 0);
}
