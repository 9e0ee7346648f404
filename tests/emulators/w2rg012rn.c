#include "tests/emulators/bench.h"

/* Device 13, as in the datasheet's example; on I2C if there is no protocol. */
static dwk_emulator *start(const char *matrix, const char *protocol)
{
    return bench_open((dwk_emulator_setup){.type = "w2rg012rn",
                                           .address = 13,
                                           .matrix = matrix,
                                           .protocol = protocol,
                                           .is_spi = protocol != NULL});
}

static const char *repeat(const char *text, int count)
{
    const char *all = "";
    while (count-- > 0) {
        all = dwk_format(test_load(), "%s%s", all, text);
    }
    return all;
}

/* Sends a text of 0s and 1s, which must fill whole bytes. */
static void put_bits(const char *bits)
{
    const char *hex = "";
    cr_assert_eq(strlen(bits) % 8, 0);
    for (; *bits; bits += 8) {
        unsigned byte = 0;
        for (int i = 0; i < 8; i++) {
            byte = 2 * byte + (bits[i] == '1');
        }
        hex = dwk_format(test_load(), "%s %x", hex, byte);
    }
    put("%s", hex);
}

Test(w2rg012rn, duties_are_the_short_table_in_every_word_length)
{
    static const double percent[] = {0,    0.76,  1.15,  1.54,  2.29,  3.08,  4.59,  6.15,
                                     9.18, 12.30, 18.36, 24.61, 36.72, 49.22, 73.44, 98.44};
    for (unsigned n = 0; n < 16; n++) {
        start("24x1", "ce-d8");
        put("5a 00 %x", n ? 16 * n + 15 : 0);
        put("5a 81 %x0", n);
        assert_near(100 * dot("S0-OUT0R").duty, percent[n], 0.005);
        assert_near(100 * dot("S0-OUT0G").duty, percent[n], 0.005);
        start("24x1", "sp-d7");
        put("ff 2d 17 %x ff", n ? 8 * n + 7 : 0);
        assert_near(100 * dot("S0-OUT7B").duty, percent[n], 0.005);
    }
    assert_no_complaint();
}

Test(w2rg012rn, a_frame_of_96_dots_has_the_datasheets_896_bits_in_sp_d8)
{
    start("24x4", "sp-d8");
    const char *bits =
        dwk_format(test_load(), "111111111001011010000000000%s01110000011111", repeat("011111111", 95));
    cr_assert_eq(strlen(bits), 896);
    put_bits(bits);
    assert_near(dot("S3-OUT7G").duty, 0.9844, 0.0001);
    assert_exact(dot("S3-OUT7B").duty, 0.5);
    assert_no_complaint();
}

Test(w2rg012rn, the_other_modes_fill_96_dots_with_the_datasheets_totals)
{
    start("24x4", "sp-d7");
    put("ff 2d 00%s 70 ff", repeat(" 00", 95)); /* 100 bytes: 800 bits */
    assert_near(dot("S3-OUT7B").duty, 0.5156, 0.0001);
    start("24x4", "ce-d8");
    put("5a 00%s e0", repeat(" 00", 95)); /* 98 bytes: 784 bits */
    assert_exact(dot("S3-OUT7B").duty, 0.5);
    start("24x4", NULL);
    cr_assert(put_at(0x2D, "00%s e0", repeat(" 00", 95))); /* 98 bytes of nine clocks: 882 bits */
    assert_exact(dot("S3-OUT7B").duty, 0.5);
    assert_no_complaint();
}

Test(w2rg012rn, a_start_signal_begins_the_next_command_within_one_transfer)
{
    start("24x1", "sp-d7");
    put("ff 21 00 7f ff 2d 01 7f ff");
    assert_exact(dot("S0-OUT0R").duty, 0);
    cr_assert_gt(dot("S0-OUT0G").duty, 0);
    assert_no_complaint();
}

Test(w2rg012rn, an_address_of_the_16x8_matrix_holds_two_dots)
{
    dwk_emulator *chip = start("16x8", NULL);
    dwk_emulator_set_resistor(chip, cell("S7-OUT5R"), 80);
    put_at(0x2D, "3f 20 ff");
    assert_near(dot("S7-OUT4B").duty, 0.0078, 0.0001);
    assert_near(dot("S7-OUT5R").average_ma, 80 * 0.1230, 0.01);
    cr_assert_eq(dwk_emulator_find_cell(chip, "S0-OUT5G"), -1);
}

Test(w2rg012rn, broadcast_every_dot_and_power_saving)
{
    dwk_emulator *chip = start("24x2", NULL);
    dwk_emulator_set_resistor(chip, cell("S1-OUT3G"), 60);
    cr_assert_not(put_at(0x2C, "7f ff"));
    put_at(0x2F, "7f e0");
    put_at(0x2D, "78 06");
    assert_exact(dot("S1-OUT3G").peak_ma, 45);
    assert_exact(dot("S1-OUT3G").duty, 0.25);
    assert_no_complaint();
    pulse(DWK_EMULATOR_RESET, false, 1);
    assert_exact(dot("S1-OUT3G").duty, 0);
}

Test(w2rg012rn, forbidden_traffic_gets_a_complaint)
{
    static const char *const cases[][3] = {
        {"ce-d8", "5a 18 00", "no register 18h"},   {"ce-d8", "5a 17 00 00", "past the last"},
        {"ce-d8", "5a 7f 00 00", "past the last"},  {"ce-d8", "5a 78 10", "top four bits"},
        {"ce-d8", "5b 00 00", "selects no device"}, {"sp-d7", "2d 00 7f ff", "no start signal"},
        {"sp-d8", "ff 96 80", "within a word"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        start("24x1", cases[i][0]);
        put("%s", cases[i][1]);
        assert_complaint(cases[i][2]);
    }
    get("5a 00");
    assert_complaint("takes only writes");
}
