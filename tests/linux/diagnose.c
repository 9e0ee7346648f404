#include "tests/linux/stage.h"

#define LEDS "leds: [{grid: 4x1, name: key, dots: rgb}]\n"

TestSuite(diagnose, .timeout = 60);

Test(diagnose, real_chips_name_their_faulty_leds_on_either_kind_of_adapter)
{
    static const char *const chips[] = {"ckled2001, address: 0x74", "lp5866, address: 0x40",
                                        "an32181b, address: 0x54"};
    for (size_t i = 0; i < 2 * DWK_COUNT(chips); i++) {
        test_write("i2c-1", i % 2 ? "device smbus" : "device i2c");
        const stage *on =
            stage_build("type: i2c, device: i2c-1",
                        dwk_format(test_load(), "{name: u, type: %s, current: 20mA}", chips[i / 2]), LEDS);
        dwk_rig_set_fault(on->rig, 2, DWK_DOT_G, DWK_EMULATOR_OPEN_LED);
        stage_start("diagnose");
        const test_result result = stage_finish();
        assert_contains(result.out, dwk_format(test_load(), "  LED 2 (key2) green, %s of u: open\n",
                                               on->board->leds[2].dots[DWK_DOT_G].name));
        assert_contains(result.err, "has 1 faulty dot;");
        cr_assert_eq(result.status, 1);
        cr_assert_eq(dwk_rig_total_ma(on->rig), 0);
        cr_assert_str_empty(on->complaints, "%s", on->complaints);
    }
}

Test(diagnose, emulated_chips_take_their_faults_and_heat_from_the_call)
{
    stage_build("type: spi", "{name: u, type: ckled2001, current: 20mA}", LEDS);
    cr_assert_str_eq(test_run_ok("dotwick diagnose --board board.yaml --emulate"),
                     "chip u (ckled2001 at select 0 on main)\n  ID 8Ah\n  no LED is open or shorted\n");
    const test_result result =
        test_run("dotwick diagnose --board board.yaml --open key0 --short 3:b --temperature 80");
    assert_contains(result.out, "  hot\n  LED 0 (key0) red");
    assert_contains(result.out, "LED 3 (key3) blue, SW3-CS4 of u: shorted");
    assert_contains(result.err, "has 4 faulty dots");
    cr_assert_eq(test_run("dotwick diagnose --board board.yaml --open key0:w").status, 2);
}

Test(diagnose, the_result_says_what_a_chip_cannot_see)
{
    stage_build("type: i2c",
                "{name: a, type: an32181b, address: 0x54, current: 20mA}, {name: b, type: an32183a, address: "
                "0x5C, current: 15mA}",
                "leds: [{x: 0, y: 0, chip: a, r: A1, g: C1}, {x: 1, y: 0, chip: b, w: A1}]\n");
    const test_result result = test_run("dotwick diagnose --board board.yaml --open 0:r --short 0:g");
    assert_contains(result.out, "C1 of a: shorted\n");
    assert_contains(result.out, "The an32181b has blind spots: a short hides");
    assert_lacks(result.out, ": open");
    assert_contains(result.out, "cannot test its LEDs");
}

Test(diagnose, the_wiring_test_lights_each_led_and_colour_in_turn)
{
    test_write("i2c-1", "device i2c");
    const stage *on = stage_build("type: i2c, device: i2c-1",
                                  "{name: u, type: ckled2001, address: 0x74, current: 20mA}", LEDS);
    stage_start("diagnose --wiring --step 1ms");
    for (uint32_t led = 0; led < 4; led++) {
        stage_await(led, UINT16_MAX, 0, 0);
        stage_await(led, 0, UINT16_MAX, 0);
        stage_await(led, 0, 0, UINT16_MAX);
    }
    assert_contains(stage_finish().out, "LED 0 (key0) blue, SW3-CS1 of u\nLED 1 (key1) red, SW1-CS2 of u\n");
    cr_assert_eq(dwk_rig_total_ma(on->rig), 0);
    assert_contains(test_run_ok("dotwick diagnose --board board.yaml --wiring --open key1:g"),
                    "of u: lit\nLED 1 (key1) green, SW2-CS2 of u: dark\n");
}

Test(diagnose, an_led_outside_the_scan_is_listed_as_untested)
{
    stage_build("type: spi", "{name: u, type: an32181b, current: 8mA}",
                "leds: [{name: pilot, x: 0, y: 0, w: Z12}, {x: 1, y: 0, w: B1}]\n");
    const char *out = test_run_ok("dotwick diagnose -b board.yaml --open pilot");
    assert_contains(out, "LED 0 (pilot) white, Z12 of u: untested");
    assert_contains(out, "no other LED is open");
}
