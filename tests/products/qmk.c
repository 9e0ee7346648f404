/* The QMK module, on a stand-in for QMK. */
#include "tests/support/support.h"

#define MOCK "'" SOURCE_DIR "/tests/products/qmk'"

static void write_keyboard(const char *processor, const char *driver)
{
    test_write("keyboards/k/keyboard.json",
               dwk_format(test_load(),
                          "{\"processor\": \"%s\", \"features\": {\"rgb_matrix\": true}, \"rgb_matrix\": "
                          "{\"driver\": \"%s\", \"layout\": [{\"x\": 0, \"y\": 0}, {\"x\": 90, \"y\": 0}, "
                          "{\"x\": 180, \"y\": 0}]}}",
                          processor, driver));
    test_write("keyboards/k/config.h", "#define IS31FL3733_I2C_ADDRESS_1 0x50\n");
    test_write("keyboards/k/k.c",
               "const led_t g_is31fl3733_leds[] = {{0, 0, 1, 2}, {0, 3, 4, 5}, {0, 6, 7, 8}};\n");
}

Test(qmk, keys_settings_locks_and_sleep_reach_the_leds_by_either_driver)
{
    test_write("a.yaml", "version: 1\ninputs: {caps_lock: 0}\nlayers:\n  - {effect: solid, color: red}\n"
                         "  - {effect: key, palette: [white], hold: true, life: 100ms}\n"
                         "  - {effect: solid, color: yellow, leds: [0], when: caps_lock, exempt: true}\n");
    test_write("b.yaml",
               "version: 1\nlayers: [{effect: solid, color: blue}, {effect: pixels, opaque: false}]\n");
    static const char *const drivers[] = {"is31fl3733", "ws2812"};
    for (size_t i = 0; i < DWK_COUNT(drivers); i++) {
        write_keyboard("STM32F303", drivers[i]);
        test_run_ok("dotwick compile a.yaml b.yaml --board keyboards/k --for qmk -o lights");
        assert_contains(test_read("lights/rules.mk", NULL), i == 0 ? "OUTPUT ?= yes" : "OUTPUT ?= no");
        cr_assert_str_eq(
            test_run_ok("cc -std=gnu11 -Wall -Werror %s -DDOTWICK_MODULE=lights -I" MOCK
                        " lights/src/*.c " MOCK
                        "/keyboard.c && ./a.out >sent.trace && dotwick replay sent.trace --board keyboards/k "
                        "--strict -o - | awk -F, 'NR > 1 { printf \"%%x%%x%%x%%s\", $3 / 4369 + 0.5, $4 / "
                        "4369 + 0.5, "
                        "$5 / 4369 + 0.5, $2 == 2 ? \"\\n\" : \" \" }'",
                        i == 0 ? "-DDOTWICK_OUTPUT" : ""),
            "f00 f00 f00\n"  /* the first show */
            "f00 fff f00\n"  /* a key is down */
            "00f 00f f0f\n"  /* the second, with an indicator of the keymap's */
            "0f0 0f0 0f0\n"  /* in the owner's green */
            "000 000 000\n"  /* the computer sleeps */
            "ff0 000 000\n"  /* off, with caps lock on */
            "ff0 000 000\n", /* off by its flags */
            "%s", test_run_ok("dotwick replay sent.trace --board keyboards/k -o -"));
    }
}

/* At twice its speed, the second show is green from 2 s to 4 s of every 4 on the shared clock. */
Test(qmk, a_right_half_keeps_to_the_shared_clock_and_to_its_own_leds)
{
    write_keyboard("STM32F303", "ws2812");
    test_write("a.yaml", "version: 1\nlayers: [{effect: solid, color: red}]\n");
    test_write("b.yaml", "version: 1\nlayers:\n  - {effect: solid, color: '#00ff00', when: time(8s) >= 0.5}\n"
                         "  - {effect: pixels, opaque: false}\n");
    test_run_ok(
        "dotwick compile a.yaml b.yaml --board keyboards/k --for qmk -o lights && cc -std=gnu11 -Wall "
        "-Werror -DDOTWICK_MODULE=lights -I" MOCK " lights/src/*.c " MOCK "/right_half.c");
    static const char *const lights[][2] = {{"000000 0000ff 000000", "00ff00 0000ff 000000"},
                                            {"000000 000000 0000ff", "000000 00ff00 0000ff"}};
    for (int first_index = 0; first_index < 2; first_index++) {
        const char *dark = lights[first_index][0], *green = lights[first_index][1];
        cr_assert_str_eq(test_run_ok("./a.out %d", first_index),
                         dwk_format(test_load(), "3950 %s\n4050 %s\n61950 %s\n1950 %s\n2050 %s\n", green,
                                    dark, dark, dark, green));
    }
}

Test(qmk, what_qmk_cannot_build_is_refused)
{
    write_keyboard("atmega32u4", "ws2812");
    assert_contains(test_run("dotwick compile solid --board keyboards/k --for qmk -o lights").err,
                    "8-bit AVR");
    test_run_ok("dotwick render solid --board keyboards/k -o still.png");
    assert_contains(test_run("dotwick compile solid --for qmk -o my-lights").err,
                    "only letters, digits and '_'");
    assert_contains(test_run("dotwick compile $(yes solid | head -64) --for qmk -o lights").err, "63 shows");
    cr_assert(!test_exists("lights") && !test_exists("my-lights"));
}
