/* The traffic of the chips that keyboards and strips have, through the commands. */
#include "tests/support/support.h"

Test(drivers, their_traffic_passes_a_strict_replay_and_check_says_which_currents_are_assumed)
{
    static const char *const cases[][3] = {
        {"i2c", "is31fl3731, address: 0x74", "it has no 'resistor', so 20k is taken"},
        {"i2c", "is31fl3733, address: 0x50, current: 50%, resistor: 20k", NULL},
        {"i2c", "is31fl3736, address: 0x50, current: 50%", "it has no 'resistor'"},
        {"i2c", "is31fl3737, address: 0x50, current: 50%, resistor: 20k", "no datasheet of the is31fl3737"},
        {"i2c", "is31fl3741, address: 0x30, current: 9mA, resistor: 10k, enable: sdb", NULL},
        {"i2c", "is31fl3743a, address: 0x20, current: 9mA", "was at hand, and it has no 'resistor'"},
        {"spi", "aw20216s, current: 9mA, resistor: 10k", "no datasheet"},
        {"spi", "ws2812", "a dot is taken to draw 12 mA"},
        {"strip", "sk6812, current: 16mA", NULL}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        test_write("b.yaml",
                   dwk_format(test_load(),
                              "version: 1\nhealth_check: 50ms\nbuses: [{name: main, type: %s}]\nchips: "
                              "[{name: u, type: %s}]\nleds: [{grid: 8x4, dots: rgb}]\n",
                              cases[i][0], cases[i][1]));
        test_run_ok("dotwick trace rainbow --board b.yaml --frames 10 -o a.trace && dotwick replay a.trace "
                    "--board b.yaml --strict -o a.csv");
        const char *report = test_run_ok("dotwick check --board b.yaml");
        if (cases[i][2]) {
            assert_contains(report, "the milliamps of 'u' are assumed");
            assert_contains(report, cases[i][2]);
        } else {
            assert_lacks(report, "assumed");
        }
    }
}
