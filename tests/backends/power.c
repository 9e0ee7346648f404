/* Sleep, shared clocks and power saving. */
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

TestSuite(power, .timeout = 120);

Test(power, a_ckled2001_with_a_reset_pin_stays_asleep)
{
    fixture *f = fixture_start(test_load(),
                               "version: 1\nsleep_after: 100ms\nbuses: [{name: b, type: i2c}]\n"
                               "chips: [{name: u, type: ckled2001, address: 0x75, current: 9mA, reset: r}]\n"
                               "leds: [{grid: 2x1, dots: w}]\n",
                               0);
    for (int night = 0; night < 2; night++) {
        char registers[80];
        fixture_fill(f, 0);
        fixture_show(f);
        fixture_run(f, 16, 500);
        dwk_rig_dot_registers(f->rig, 0, DWK_DOT_W, registers, sizeof registers);
        assert_contains(registers, "asleep");
        fixture_fill(f, 65535);
        fixture_show(f);
        cr_assert_float_eq(fixture_light(f, 1), 1, 1e-9);
    }
    cr_assert_null(f->complaint, "%s", f->complaint);
}
