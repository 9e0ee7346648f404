#include "tests/products/common.h"

#define PLATFORM PRODUCTS "/arduino/hardware/test/m0"

Test(arduino, arduino_builder_builds_the_sketches_for_a_cortex_m0)
{
    need("arduino-builder");
    need("arm-none-eabi-g++");
    test_run_ok("dotwick compile aurora heatmap --for arduino -o libraries/Lights && mkdir made && "
                "python3 -m json.tool libraries/Lights/library.json");
    static const char *const sketches[] = {"Play", "Controls"};
    for (size_t i = 0; i < DWK_COUNT(sketches); i++) {
        /* One name for both lets the second use the core that the first has built. */
        test_run_ok("mkdir -p sketch && cp libraries/Lights/examples/%s/*.ino sketch/sketch.ino && "
                    "arduino-builder -compile -hardware /usr/share/arduino-builder -hardware '" PRODUCTS
                    "/arduino/hardware' -tools /usr/bin -libraries libraries -fqbn test:m0:m0 "
                    "-build-path \"$PWD/made\" sketch/sketch.ino >&2",
                    sketches[i]);
        const char *names = test_run_ok("arm-none-eabi-nm made/sketch.elf");
        assert_contains(names, " dwk_driver_ckled2001\n");
        assert_lacks(names, "lp586x");
        assert_lacks(names, " dwk_effect_plasma\n");
        assert_lacks(names, " dwk_about_");
    }
}

/* The light is compared with that of the same still show, sent straight to the emulators. */
static void play(const char *board, const char *flags)
{
    need_plain_core();
    test_write("still.yaml", "version: 1\nlayers: [{effect: gradient, palette: [red, lime, blue]}]\n");
    test_run_ok(
        "dotwick compile still.yaml --board %s --for arduino -o Lights && cc -c Lights/src/Lights.c && "
        "g++ -Wall -Wextra -Werror %s -ILights/src -I'" PLATFORM "/cores/test' -I'" PLATFORM
        "/libraries/Wire' -I'" PLATFORM "/libraries/SPI' '" PLATFORM "/cores/test/core.cpp' Lights/src/*.cpp "
        "-x c++ Lights/examples/Play/Play.ino -x none Lights.o '" CORE "' && ./a.out >got.trace",
        board, flags);
    test_run_ok("dotwick trace still.yaml --board %s --frames 1 -o wanted.trace && for run in got wanted; do "
                "dotwick replay $run.trace --board %s --strict -o $run.csv || exit; done && "
                "grep -qv ',0,0,0$' got.csv && cmp got.csv wanted.csv",
                board, board);
}

Test(arduino, two_chips_on_wire_get_no_more_than_its_buffer_takes)
{
    play("keyboard-75", "");
}

Test(arduino, four_chips_on_spi_get_their_selects_and_a_vsync)
{
    play("matrix-16", "-DSELECTS=4");
}

Test(arduino, a_select_may_be_active_high)
{
    play("sign", "-DSELECTS=4 -DSELECTED=HIGH");
}

Test(arduino, a_chain_gets_the_cores_waveform)
{
    play("strip-60", "");
}

Test(arduino, a_chain_on_a_strip_bus_gets_a_byte_a_bit)
{
    play("ws2812-16", "-DSTRIP");
}

Test(arduino, a_board_with_no_chips_is_refused)
{
    assert_contains(test_run("dotwick compile aurora --size 4x4 --for arduino -o out").err, "has no chips");
    cr_assert(!test_exists("out"));
}
