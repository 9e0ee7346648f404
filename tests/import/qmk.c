#include "tests/import/common.h"

#define BOARD "keyboards/acme/duo/ansi"

static const char layouts[] =
    "\"layouts\": {\n"
    "  \"LAYOUT_wrong\": {\"layout\": [{\"matrix\": [0, 0], \"x\": 9, \"y\": 9}]},\n"
    "  \"LAYOUT_duo\": {\"layout\": [{\"matrix\": [0, 0], \"x\": 0, \"y\": 0} // a comma is missing\n"
    "                              {\"matrix\": [0, 2], \"x\": 1, \"y\": 0, \"w\": 2},]}}";

/* Two keys and an underglow LED, spread over three folders. */
static void write_present_board(void)
{
    test_write("keyboards/acme/duo/info.json",
               "{\"features\": {\"rgb_matrix\": true}, \"rgb_matrix\": {\"driver\": \"snled27351\"}}");
    test_write("keyboards/acme/config.h", "#define SNLED27351_I2C_ADDRESS_1 SNLED27351_I2C_ADDRESS_GND\n"
                                          "#define SNLED27351_I2C_ADDRESS_2 SNLED27351_I2C_ADDRESS_SDA\n");
    test_write(BOARD "/config.h",
               "#undef SNLED27351_I2C_ADDRESS_1\n"
               "#define SNLED27351_I2C_ADDRESS_1 SNLED27351_I2C_ADDRESS_VDDIO\n"
               "#define SNLED27351_PHASE_CHANNEL SNLED27351_SCAN_PHASE_3_CHANNEL\n"
               "#define SNLED27351_CURRENT_TUNE \\\n    { 0xA6, 0xA6, 0x50 } // the rest is 0\n");
    test_write(BOARD "/keyboard.json", dwk_format(test_load(),
                                                  "{%s,\n\"rgb_matrix\": {\"layout\": [\n"
                                                  "{\"matrix\": [0, 0], \"x\": 0, \"y\": 0, \"flags\": 9}, "
                                                  "{\"matrix\": [0, 2], \"x\": 30, \"y\": 0, \"flags\": 4},\n"
                                                  "{\"x\": 60, \"y\": 0, \"flags\": 2}]}}",
                                                  layouts));
    test_write(BOARD "/ansi.c", "#ifdef RGB_MATRIX_ENABLE\n"
                                "const snled27351_led_t PROGMEM g_snled27351_leds[SNLED27351_LED_COUNT] = {\n"
                                "    {0, CB3_CA1, CB1_CA1, CB2_CA1}, /* esc */\n"
                                "    {0, CB3_CA16, CB1_CA16, CB2_CA16},\n"
                                "    {1, CB3_CA1, CB1_CA1, CB2_CA1},\n};\n#endif\n");
    test_write("keyboards/acme/duo/keymaps/default/keymap.c",
               "k[] = {[0] = LAYOUT_duo(KC_BRID, _______), [1] = LAYOUT_duo(KC_1, LT(1, KC_SPC))};");
}

Test(qmk, a_folder_gives_keys_names_tags_chips_currents_and_wiring)
{
    write_present_board();
    const dwk_board *board = import_as(BOARD, NULL);
    cr_assert_str_eq(board->name, "acme/duo/ansi");
    cr_assert_str_eq(names_of(board), "n1 spc -");
    assert_at(&board->leds[1], 2, 0.5, 2, 1);
    assert_at(&board->leds[2], 3.5, 0.5, 0.4, 0.4);
    assert_contains(board->text, "chip: u1, r: SW3-CS1, g: SW1-CS1, b: SW2-CS1, tags: [modifier, indicator]");
    cr_assert(board->chips[0].address == 0x77 && board->chips[1].address == 0x76 &&
              board->chips[0].lines == 3);
    cr_assert_float_eq(board->leds[1].dots[DWK_DOT_R].full_scale_ma, 0x50 * 0.157, 1e-6);
    cr_assert_float_eq(board->leds[1].dots[DWK_DOT_G].full_scale_ma, 0xA6 * 0.157, 1e-6);
    cr_assert_str_eq(import_as(BOARD "/keyboard.json", NULL)->text, board->text);
}

Test(qmk, the_older_spelling_of_a_split_single_colour_board_works_and_its_c_wins)
{
    test_write(
        "old/info.json",
        dwk_format(test_load(), "{%s, \"led_matrix\": {\"layout\": [{\"x\": 0, \"y\": 0}]}}", layouts));
    test_write("old/rules.mk", "LED_MATRIX_ENABLE = yes # on\nLED_MATRIX_DRIVER = CKLED2001\n");
    test_write("old/config.h",
               "#if defined(RGB_MATRIX_ENABLE) || 2 * (1 + 1) != 4\n#define DRIVER_ADDR_1 0\n#elif 1\n"
               "#  if 0\n#  else\n#    define DRIVER_ADDR_1 0b1110101\n#  endif\n#else\n#define "
               "DRIVER_ADDR_1 1\n#endif\n"
               "#define PHASE_CHANNEL MSKPHASE_6CHANNEL\n#define LED_MATRIX_SPLIT {1, 1}\n"
               "#define I2C1_CLOCK_SPEED 1000000\n");
    test_write(
        "old/old.c",
        "#define __ NO_LED\nconst ckled2001_led g_ckled2001_leds[2] = {{0, F_2}, {0, F_2}};\n"
        "led_config_t g_led_config = {{{1, __, 0}}, {{224 / 2, 0}, {0, 0}}, {LED_FLAG_KEYLIGHT, 1 | 4}};\n"
        "void f(void) { g_led_config.flags[0] = 1; }\n");
    const dwk_board *board = import_as("old", NULL);
    cr_assert(board->bus_count == 2 && board->chips[1].address == 0x75 && board->chips[1].lines == 6);
    assert_at(&board->leds[0], 2, 0.5, 2, 1);
    assert_contains(board->text, "chip: right1, w: SW6-CS2, tags: [modifier, key]");
    cr_assert_float_eq(board->leds[0].dots[DWK_DOT_W].full_scale_ma, 255 * 0.157, 1e-6);
    const char *too_fast = strstr(test_messages(test_load()), "1000 kHz");
    cr_assert(too_fast != NULL && strstr(too_fast + 1, "1000 kHz") == NULL, "one warning for both halves");
}

Test(qmk, underglow_round_the_case_lies_outside_the_keys)
{
    test_write("glow/keyboard.json", dwk_format(test_load(),
                                                "{%s, \"rgb_matrix\": {\"layout\": [{\"matrix\": [0, 0], "
                                                "\"x\": 0}, {\"matrix\": [0, 2], \"x\": 112},"
                                                "{\"x\": 0, \"flags\": 2}, {\"x\": 224, \"flags\": 2}]}}",
                                                layouts));
    const dwk_board *board = import_as("glow", NULL);
    assert_at(&board->leds[2], -0.4, 0.5, 0.4, 0.4);
    assert_at(&board->leds[3], 3.5, 0.5, 0.4, 0.4);
}

Test(qmk, a_board_on_another_chip_comes_with_its_positions_and_says_so)
{
    test_write("other/keyboard.json", dwk_format(test_load(),
                                                 "{%s, \"rgb_matrix\": {\"driver\": \"is31fl3218\", "
                                                 "\"layout\": [{\"matrix\": [0, 2], \"x\": 0, \"y\": 0}]}}",
                                                 layouts));
    const dwk_board *board = import_as("other", NULL);
    cr_assert_eq(board->chip_count, 0);
    assert_at(&board->leds[0], 2, 0.5, 2, 1);
    assert_contains(test_messages(test_load()), "'is31fl3218', which Dotwick does not drive");
}

Test(qmk, a_mistake_in_the_files_is_named_at_its_line)
{
    static const char *const cases[][2] = {
        {"{2, CB3_CA2, CB1_CA2, CB2_CA2}, {1, 0, 16, 32}", "SNLED27351_I2C_ADDRESS_3"},
        {"{0, CB3_CA17, CB1_CA2, CB2_CA2}, {1, 0, 16, 32}", "'CB3_CA17' is no dot"}};
    write_present_board();
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        test_write(BOARD "/ansi.c",
                   dwk_format(test_load(), "x g_snled27351_leds[] = {\n{0, CB3_CA1, CB1_CA1, CB2_CA1},\n%s};",
                              cases[i][0]));
        assert_contains(refusal(BOARD), cases[i][1]);
    }
    assert_contains(refusal("keyboards/acme/duo"), "such as ");
}

static const dwk_board *wired_by(const char *rest)
{
    test_write(
        BOARD "/ansi.c",
        dwk_format(test_load(), "x g_snled27351_leds[] = {\n{0, CB3_CA1, CB1_CA1, CB2_CA1},\n%s};", rest));
    return import_as(BOARD, NULL);
}

Test(qmk, wiring_that_contradicts_itself_comes_in_as_the_firmware_lights_it)
{
    write_present_board();
    const dwk_board *board = wired_by("{0, CB3_CA1, CB1_CA2, CB2_CA2}, {0, 0, 18, 34}");
    cr_assert(!board->leds[0].dots[DWK_DOT_R].name && board->leds[0].dots[DWK_DOT_B].name);
    cr_assert_str_eq(board->leds[1].dots[DWK_DOT_R].name, "SW3-CS1");
    board = wired_by("{0, CB4_CA2, CB1_CA2, CB2_CA2}, {1, 0, 16, 32}");
    cr_assert(!board->leds[1].dots[DWK_DOT_R].name && board->chips[0].lines == 3);
    board = wired_by("{1, 0, 16, 32}");
    cr_assert(board->led_count == 3 && board->leds[2].chip == -1);
    const char *messages = test_messages(test_load());
    assert_contains(
        messages,
        "ansi.c:3:1: warning: LED 1 (spc) is wired to SW3-CS1 of chip u1, as LED 0 (n1) is on line 2");
    assert_contains(messages, "warning: CB4_CA2 is on scan line 4");
    assert_contains(messages, "wires 2 LEDs, but 3 have positions");
}

Test(qmk, an_older_name_counts_only_where_the_driver_reads_it)
{
    write_present_board();
    test_write(
        "keyboards/acme/duo/config.h",
        "#define DRIVER_ADDR_1 0x74\n#define DRIVER_ADDR_2 0x77\n#define PHASE_CHANNEL MSKPHASE_7CHANNEL\n");
    test_write(BOARD "/config.h", "");
    cr_assert_eq(import_as(BOARD, NULL)->chips[0].lines, 12);
    assert_contains(test_messages(test_load()), "rename it SNLED27351_PHASE_CHANNEL");
    test_write("drivers/led/snled27351.h", "#ifdef PHASE_CHANNEL\n#endif\n");
    cr_assert_eq(import_as(BOARD, NULL)->chips[0].lines, 7);
}

/* A column of four keys at these heights, whose LEDs the table spaces evenly. */
static const dwk_board *column_of_keys(const int y[4], const char *more_leds)
{
    const char *keys = "", *leds = "";
    for (int i = 0; i < 4; i++) {
        keys = dwk_format(test_load(), "%s{matrix: [%d, 0], x: 0, y: %d}", keys, i, y[i]);
        leds = dwk_format(test_load(), "%s{matrix: [%d, 0], x: 0, y: %d}", leds, i, 20 * i);
    }
    test_write("pad/keyboard.json",
               dwk_format(test_load(), "{layouts: {L: {layout: [%s]}}, rgb_matrix: {layout: [%s%s]}}", keys,
                          leds, more_leds));
    return import_as("pad", NULL);
}

Test(qmk, the_table_of_leds_wins_over_a_layout_that_disagrees)
{
    const dwk_board *board = column_of_keys((const int[]){0, 4, 1, 5}, "");
    for (size_t i = 0; i < 4; i++) {
        assert_at(&board->leds[i], 0.5, 0.5 + 1.2 * (double)i, 1, 1); /* the least-squares slope is 1.2 */
    }
    assert_contains(test_messages(test_load()), "disagree on the y");
}

Test(qmk, an_led_that_is_not_fitted_does_not_widen_the_board)
{
    const dwk_board *board = column_of_keys((const int[]){0, 1, 2, 3}, "{x: 255, y: 255}");
    cr_assert(board->led_count == 5 && board->width == 1 && board->height == 4);
    cr_assert_str_eq(board->leds[4].tags[0], "unfitted");
}

Test(qmk, leds_that_are_not_fitted_share_one_warning)
{
    column_of_keys((const int[]){0, 1, 2, 3}, "{x: 255, y: 255}, {x: 255, y: 255}, {x: 255, y: 255}");
    assert_contains(test_messages(test_load()), "LED 4 and 2 more lie at 255, 255");
    cr_assert_null(strstr(test_messages(test_load()), "LED 5"));
}

Test(qmk, a_layout_may_have_more_keys_than_a_byte_counts)
{
    const char *keys = "";
    for (int i = 0; i < 300; i++) {
        keys = dwk_format(test_load(), "%s{x: %d, y: %d, label: '\\''}", keys, i % 20, i / 20);
    }
    test_write("big/keyboard.json", dwk_format(test_load(), "{layouts: {L: {layout: [%s]}}}", keys));
    const dwk_board *board = import_as("big", NULL);
    cr_assert_eq(board->led_count, 300);
    cr_assert_str_eq(board->leds[0].name, "quot");
}

Test(qmk, macros_that_multiply_and_files_that_include_themselves_end)
{
    write_present_board();
    const char *text = "#include \"ansi.c\"\n#define M0 1,\n";
    for (int i = 1; i < 15; i++) {
        text =
            dwk_format(test_load(), "%s#define M%d M%d M%d M%d M%d\n", text, i, i - 1, i - 1, i - 1, i - 1);
    }
    test_write(BOARD "/ansi.c", dwk_format(test_load(), "%sx g_snled27351_leds[] = {M14};", text));
    assert_contains(refusal(BOARD), "macros grow to over");
}

Test(qmk, a_header_too_deep_to_be_read_is_named)
{
    write_present_board();
    test_write("keyboards/acme/duo/config.h", "#include \"h0.h\"\n");
    for (int i = 0; i < 9; i++) {
        test_write(dwk_format(test_load(), "keyboards/acme/duo/h%d.h", i),
                   dwk_format(test_load(), "#include \"h%d.h\"\n", i + 1));
    }
    const test_result result = test_run("dotwick import " BOARD " -o board.yaml");
    cr_assert(result.status == 0);
    assert_contains(result.err, "h8.h: warning: this file is left out here");
}
