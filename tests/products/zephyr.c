/* Zephyr itself is not built. Its tools read the Kconfig and the overlay, and a compiler reads the C. */
#include "tests/products/common.h"

#define HEADERS "-I'" PRODUCTS "/zephyr'"

static void compile_module(void)
{
    test_write(
        "board.yaml",
        "version: 1\n"
        "buses: [{name: front-panel, type: i2c}, {name: aux, type: spi}]\n"
        "chips:\n"
        "  - {name: a, type: lp5860, bus: front-panel, address: 0x40, current: 5mA, enable: Power-On}\n"
        "  - {name: b, type: lp5860, bus: aux, select: 0, select_pin: ce, current: 5mA}\n"
        "  - {name: c, type: lp5860, bus: aux, select: 3, current: 5mA}\n"
        "leds: [{x: 0, y: 0, chip: a, w: L0-CS0}, {x: 1, y: 0, chip: b, w: L0-CS0}, "
        "{x: 2, y: 0, chip: c, w: L0-CS0}]\n");
    test_run_ok("dotwick compile breathing --board board.yaml --for zephyr -o lights");
}

Test(zephyr, kconfig_the_overlay_and_the_c_agree)
{
    need("dtc");
    if (test_run("/usr/bin/python3 -c 'import kconfiglib'").status != 0) {
        test_skip("there is no kconfiglib");
    }
    compile_module();
    test_write("Kconfig", "config I2C\n bool\nconfig SPI\n bool\nconfig GPIO\n bool\n"
                          "config MULTITHREADING\n def_bool y\nsource \"lights/zephyr/Kconfig\"\n");
    const char *config = test_run_ok(
        "echo CONFIG_DOTWICK=y >.config && KCONFIG_WARN_UNDEF=y /usr/bin/python3 -c 'import kconfiglib; "
        "k = kconfiglib.Kconfig(); k.load_config(); k.write_autoconf(\"autoconf.h\"); "
        "assert not k.warnings' && cat autoconf.h");
    assert_contains(config, "CONFIG_I2C 1\n#define CONFIG_SPI 1\n#define CONFIG_GPIO 1\n");
    assert_contains(config, "CONFIG_DOTWICK_THREAD 1\n");

    test_write("board.dts",
               "/dts-v1/;\n/ { gpio0: gpio { gpio-controller; #gpio-cells = <2>; }; i2c0: i2c {};\n"
               "spi0: spi { #address-cells = <1>; #size-cells = <0>; }; };\n"
               "#include \"lights/lights.overlay\"\n");
    const char *tree =
        test_run_ok("cpp -P -x assembler-with-cpp " HEADERS " board.dts | dtc -O dts | tee tree.dts");
    assert_contains(tree, "dotwick_aux_3: leds@0"); /* the one chip in cs-gpios */
    assert_contains(tree, "dotwick_aux_0: leds@1");
    test_run_ok(
        "grep -o 'dotwick[_-][a-z0-9_-]*' tree.dts | tr - _ | sed 's/.*/extern struct device &;/' >nodes.h "
        "&& "
        "gcc -std=c99 -fsyntax-only -Wall -Wextra -Werror -include autoconf.h -include nodes.h " HEADERS
        " lights/src/*.c");
}

Test(zephyr, a_strip_bus_is_refused_with_the_remedy)
{
    assert_contains(test_run("dotwick compile aurora --board ws2812-16 --for zephyr -o out").err,
                    "give this bus 'type: spi'");
    cr_assert(!test_exists("out"));
}
