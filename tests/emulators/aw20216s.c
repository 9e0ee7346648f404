#include "tests/emulators/bench.h"

static const dwk_emulator_setup setup = {.type = "aw20216s", .is_spi = true, .resistor = "20k"};

Test(aw20216s, scaling_and_lines_set_the_current)
{
    bench_open(setup);
    put("a2 24 ff");
    put("a4 24 33");
    put("a0 00 21 ff");
    assert_exact(dot("SW3-CS1").peak_ma, 4);
    assert_exact(dot("SW3-CS1").average_ma, 4.0 / 3);
    cr_assert_eq(get("a5 24"), 0x33);
    put("a0 00 11");
    assert_exact(dot("SW3-CS1").average_ma, 0);
    assert_no_complaint();
    put("a0 00 c1");
    assert_complaint("13 lines");
    put("a2 d7 00 00");
    assert_complaint("no register D8h");
    put("22 00 00");
    assert_complaint("header 22h");
}

Test(aw20216s, a_reset_clears_it_and_takes_two_milliseconds)
{
    bench_open(setup);
    put("a0 01 96");
    put("a0 2f ae");
    wait_us(1999);
    put("a0 01 96");
    assert_complaint("wait 2000 us");
    wait_us(1);
    cr_assert_eq(get("a1 01"), 0);
    assert_no_complaint();
}

Test(aw20216s, detection_stores_six_dots_a_byte)
{
    dwk_emulator *chip = bench_open(setup);
    dwk_emulator_set_fault(chip, cell("SW12-CS18"), DWK_EMULATOR_OPEN_LED);
    put("a0 00 b7");
    wait_us(1000);
    cr_assert_eq(get("a1 26"), 0x20);
    assert_no_complaint();
}
