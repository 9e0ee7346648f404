/* QMK keyboards on the ISSI chips, the AW20216S and WS2812, and layouts that are wired to those. */
#include "tests/import/common.h"

/* Two keys with a gap in the matrix between them, and an underglow LED. */
static void write_keyboard(const char *driver, const char *json, const char *config, const char *table)
{
    test_write(
        "keyboards/k/keyboard.json",
        dwk_format(
            test_load(),
            "{%s, \"features\": {\"rgb_matrix\": true}, \"rgb_matrix\": {\"driver\": \"%s\", \"layout\": ["
            "{\"matrix\": [1, 2], \"x\": 30, \"y\": 0}, {\"matrix\": [0, 0], \"x\": 0, \"y\": 0}, {\"x\": "
            "60, \"y\": 0}]},"
            "\"layouts\": {\"LAYOUT\": {\"layout\": [{\"matrix\": [0, 0], \"x\": 0, \"y\": 0, \"label\": "
            "\"Esc\"},"
            "{\"matrix\": [1, 2], \"x\": 1, \"y\": 0}]}}}",
            json, driver));
    test_write("keyboards/k/config.h", config);
    test_write("keyboards/k/k.c",
               dwk_format(test_load(), "const led_t g_%s_leds[] = {%s};\n", driver, table));
}

#define F303 "\"processor\": \"STM32F303\""
#define ROWS "{0, SW1_CS1, SW1_CS2, SW1_CS3}, {0, SW2_CS1, SW2_CS2, SW2_CS3}, "

Test(qmk_chips, each_comes_with_its_settings_and_its_dots)
{
    static const struct {
        const char *driver, *config, *table, *chip, *last_led;
    } cases[] = {
        {"is31fl3731", "#define IS31FL3731_I2C_ADDRESS_1 IS31FL3731_I2C_ADDRESS_VCC",
         "{0, C1_1, C1_2, C1_3}, {0, C2_1, C2_2, C2_3}, {0, C3_7, C9_16, 0x18}", "address: 0x77, lines: 9}",
         "r: C3-7, g: C9-16, b: C2-9"},
        {"is31fl3733",
         "#define IS31FL3733_I2C_ADDRESS_1 0x50\n#define IS31FL3733_I2C_ADDRESS_2 "
         "IS31FL3733_I2C_ADDRESS_SCL_SDA\n#define IS31FL3733_SYNC_1 IS31FL3733_SYNC_MASTER\n#define "
         "IS31FL3733_SYNC_2 2\n#define IS31FL3733_GLOBAL_CURRENT 0x80\n#define IS31FL3733_SW_PULLUP "
         "IS31FL3733_PUR_2K_OHM",
         ROWS "{1, SW12_CS16, C_1, 0x21}",
         "address: 0x56, lines: 12, current: 50.2%, pull_up: 2k, pull_down: off, sync: follower}",
         "r: SW12-CS16, g: SW3-CS1, b: SW3-CS2"},
        {"is31fl3736", "#define IS31FL3736_I2C_ADDRESS_1 IS31FL3736_I2C_ADDRESS_GND_VCC",
         ROWS "{0, SW12_CS8, 0x22, 0x24}", "address: 0x53", "r: SW12-CS8, g: SW3-CS2, b: SW3-CS3"},
        {"is31fl3737", "#define IS31FL3737_I2C_ADDRESS_1 IS31FL3737_I2C_ADDRESS_SDA",
         ROWS "{0, SW12_CS12, 0x25, 0x28}", "address: 0x5A", "r: SW12-CS12, g: SW3-CS6, b: SW3-CS7"},
        {"is31fl3741",
         "#define IS31FL3741_I2C_ADDRESS_1 IS31FL3741_I2C_ADDRESS_SCL\n#define IS31FL3741_SDB_PIN "
         "A1\n#define IS31FL3741_CONFIGURATION 0x21\n#define IS31FL3741_PWM_FREQUENCY "
         "IS31FL3741_PWM_FREQUENCY_1K8_HZ",
         ROWS "{0, CS39_SW7, 0x100, 0x15A}",
         "address: 0x31, lines: 7, current: 100%, enable: sdb, pwm_frequency: 1.8kHz}",
         "r: SW7-CS39, g: SW7-CS1, b: SW1-CS31"},
        {"is31fl3743a",
         "#define IS31FL3743A_I2C_ADDRESS_1 IS31FL3743A_I2C_ADDRESS_VCC_GND\n#define IS31FL3743A_CS_PULLUP "
         "IS31FL3743A_PUR_2K_OHM",
         ROWS "{0, SW11_CS18, SW3_CS1, 0x6C}", "address: 0x2C, lines: 11, current: 100%, pull_up: 2k}",
         "r: SW11-CS18, g: SW3-CS1, b: SW7-CS1"},
        /* QMK's 150 of 255, twice over. */
        {"aw20216s", "#define AW20216S_EN_PIN A1", ROWS "{1, SW12_CS18, SW3_CS1, 0x6C}",
         "select: 1, lines: 12, current: 34.61%, enable: sdb}", "r: SW12-CS18, g: SW3-CS1, b: SW7-CS1"},
        {"ws2812", "", "", "type: strip}", "r: D7, g: D6, b: D8"},
        {"ws2812",
         "#define WS2812_RGBW\n#define WS2812_BYTE_ORDER WS2812_BYTE_ORDER_BGR\n#define RGB_MATRIX_SPLIT {1, "
         "2}",
         "", "type: ws2812, bus: right}", "chip: right, r: D6, g: D5, b: D4, w: D7"},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        write_keyboard(cases[i].driver, F303, cases[i].config, cases[i].table);
        const dwk_board *board = import_as("keyboards/k", NULL);
        assert_contains(board->text, cases[i].chip);
        assert_contains(board->text, cases[i].last_led);
    }
    cr_assert_eq(test_load()->message_count, 0, "%s", test_messages(test_load()));
}

Test(qmk_chips, the_key_matrix_leads_to_the_leds)
{
    write_keyboard("ws2812", F303, "", "");
    const dwk_board *board = import_as("keyboards/k", NULL);
    assert_contains(board->text, "key_matrix:\n  - [esc, _, _]\n  - [_, _, 0]\n");
    cr_assert(board->key_matrix.rows == 2 && board->key_matrix.columns == 3);
    cr_assert_arr_eq(board->key_matrix.leds, ((const int32_t[]){1, -1, -1, -1, -1, 0}), 6 * sizeof(int32_t));
}

/* The two timings are those that QMK's and Keychron's sources call 400 kHz and 1 MHz. */
Test(qmk_chips, the_bus_runs_as_fast_as_in_the_firmware)
{
    static const struct {
        const char *processor, *config;
        uint32_t hz;
    } cases[] = {{"atmega32u4", "", 400000},
                 {"atmega32u4", "#define F_SCL 100000UL", 100000},
                 {"STM32F103", "", 100000},
                 {"STM32F411", "#define I2C1_CLOCK_SPEED 400000", 400000},
                 {"RP2040", "", 400000},
                 {"STM32F303", "#define I2C1_CLOCK_SPEED 100000", 400000},
                 {"STM32L432", "#define I2C1_TIMINGR_SCLH 15U\n#define I2C1_TIMINGR_SCLL 51U", 1000000}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        write_keyboard("is31fl3733", dwk_format(test_load(), "\"processor\": \"%s\"", cases[i].processor),
                       dwk_format(test_load(), "#define IS31FL3733_I2C_ADDRESS_1 0x50\n%s", cases[i].config),
                       ROWS "{0, 40, 41, 42}");
        cr_assert_eq(import_as("keyboards/k", NULL)->buses[0].speed_hz, cases[i].hz, "%s",
                     cases[i].processor);
    }
}

Test(qmk_chips, a_macro_that_ends_within_a_table_counts_up_to_there)
{
    write_keyboard("is31fl3733", F303, "#define IS31FL3733_I2C_ADDRESS_1 0x50",
                   ROWS "{0,\n#define AT 0x20\nAT, AT + 1,\n#undef AT\n#define AT 0x30\nAT\n#undef AT\n}");
    assert_contains(import_as("keyboards/k", NULL)->text, "r: SW3-CS1, g: SW3-CS2, b: SW4-CS1");
}

Test(qmk_chips, macros_with_parameters_may_build_a_table)
{
    write_keyboard("is31fl3733", F303,
                   "#define IS31FL3733_I2C_ADDRESS_1 0x50\n#define AT(sw, cs) (16 * (sw - 1) + cs - "
                   "1)\n#define KEY(cs) {0, AT(4, cs), AT(5, cs), AT(AT(1, 7), cs)}",
                   ROWS "KEY((1 + 2))");
    assert_contains(import_as("keyboards/k", NULL)->text, "r: SW4-CS3, g: SW5-CS3, b: SW6-CS3");
    write_keyboard("is31fl3733", F303, "#define IS31FL3733_I2C_ADDRESS_1 0x50\n#define AT(sw) SW##sw##_CS1",
                   ROWS "{0, AT(3), 41, 42}");
    assert_contains(refusal("keyboards/k"), "'AT(3)' is no dot");
}

Test(qmk_chips, a_mistake_is_named_at_its_line)
{
    write_keyboard("is31fl3736", F303, "#define IS31FL3736_I2C_ADDRESS_1 0x50",
                   ROWS "\n{0, SW3_CS9, 0x21, 0x22}");
    assert_contains(refusal("keyboards/k"),
                    "k.c:2:5: 'SW3_CS9' is no dot of this chip; write SW1_CS1 to SW12_CS8");
    assert_contains(refusal("keyboards/k"), "'33' is no dot");
    write_keyboard("is31fl3741", F303, "", ROWS "{0, 40, 41, 42}");
    assert_contains(refusal("keyboards/k"), "define IS31FL3741_I2C_ADDRESS_1");
}

Test(qmk_chips, another_chip_may_take_a_keyboards_place)
{
    write_keyboard("ws2812", F303, "", "");
    cr_assert_str_eq(import_as("keyboards/k", "lp5860")->chips[0].type, "lp5860");
}

Test(qmk_chips, a_layout_is_wired_on_the_bus_that_is_asked_for)
{
    static const char *const cases[][3] = {
        {"ws2812", "type: strip}", "r: D4, g: D3, b: D5"},
        {"sk6812 --bus spi --dots grbw", "type: spi}", "r: D5, g: D4, b: D6, w: D7"},
        {"aw20216s", "type: spi}", "select: 0"},
        {"ckled2001 --bus spi", "type: spi}", "select: 0"},
        {"w2rg012rn --bus spi", "type: spi}", "address: 0, select: 0"},
        {"is31fl3737", "type: i2c", "r: SW1-CS2, g: SW2-CS2, b: SW3-CS2"}};
    test_write("a.csv", "x,y\n0,0\n1,0\n");
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        test_run_ok(
            "dotwick import a.csv --chip %s -o b.yaml && dotwick check aurora --board b.yaml --frames 2",
            cases[i][0]);
        assert_contains(test_read("b.yaml", NULL), cases[i][1]);
        assert_contains(test_read("b.yaml", NULL), cases[i][2]);
    }
    assert_contains(test_run("dotwick import a.csv --chip is31fl3733 --bus spi -o c.yaml").err,
                    "has no SPI interface");
    assert_contains(test_run("dotwick import a.csv --bus spi -o c.yaml").err, "add --chip");
}
