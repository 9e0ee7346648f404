#include "tests/emulators/bench.h"

static dwk_emulator *open_strip(uint32_t dots, bool has_rgbw)
{
    return bench_open((dwk_emulator_setup){
        .type = "ws2812", .is_spi = true, .is_strip = true, .dot_count = dots, .has_rgbw = has_rgbw});
}

/* Sends 33h, 00h and FFh, with these MOSI bits for a 0 and for a 1. */
static void send_waveform(uint32_t speed_hz, const char *zero, const char *one)
{
    dwk_emulator *chip = bench_open(
        (dwk_emulator_setup){.type = "sk6812", .is_spi = true, .speed_hz = speed_hz, .dot_count = 3});
    unsigned byte = 0, count = 0;
    dwk_emulator_start(chip, 0, false);
    for (uint32_t mask = 1U << 23; mask; mask >>= 1) {
        for (const char *level = 0x3300FF & mask ? one : zero; *level; level++) {
            byte = byte << 1 | (*level == '1');
            if (++count % 8 == 0) {
                dwk_emulator_write(chip, (uint8_t)byte);
            }
        }
    }
    dwk_emulator_write(chip, (uint8_t)(byte << (8 - count % 8)));
    dwk_emulator_stop(chip);
    wait_us(280);
}

Test(ws2812, a_frame_shows_after_280_us_and_later_leds_keep_their_colour)
{
    dwk_emulator_set_resistor(open_strip(6, false), 5, 20);
    put("ff 00 00 00 00 33");
    wait_us(279);
    assert_exact(dot("D0").average_ma, 0);
    wait_us(1);
    assert_exact(dot("D0").average_ma, 12);
    put("00 ff 00");
    wait_us(280);
    cr_assert(dot("D0").duty == 0 && dot("D1").duty == 1);
    assert_exact(dot("D5").average_ma, 4);
    assert_no_complaint();
}

Test(ws2812, a_frame_that_comes_too_soon_runs_on_down_the_chain)
{
    open_strip(6, false);
    put("ff 00 00");
    wait_us(100);
    put("00 ff 00");
    wait_us(280);
    assert_complaint("after 100 us");
    cr_assert(dot("D0").duty == 1 && dot("D1").duty == 0 && dot("D4").duty == 1);
}

Test(ws2812, an_led_takes_only_a_whole_colour)
{
    open_strip(8, true);
    put("00 00 00 ff ff ff");
    wait_us(280);
    assert_complaint("16 bits into an LED; send all 32");
    cr_assert(dot("D3").duty == 1 && dot("D4").duty == 0);
}

Test(ws2812, a_chain_may_have_thousands_of_leds)
{
    dwk_emulator *chip = open_strip(30000, false);
    dwk_emulator_start(chip, 0, false);
    for (uint32_t i = 0; i < 30300; i++) {
        dwk_emulator_write(chip, (uint8_t)i);
    }
    dwk_emulator_stop(chip);
    wait_us(280);
    assert_exact(dot("D29999").duty, 29999 % 256 / 255.0);
    cr_assert_eq(dwk_emulator_find_cell(chip, "D30000"), -1);
    assert_no_complaint();
}

Test(ws2812, on_spi_the_bits_are_a_waveform_with_the_datasheets_times)
{
    send_waveform(3200000, "1000", "11100");
    assert_no_complaint();
    cr_assert(dot("D0").duty == 0.2 && dot("D1").duty == 0 && dot("D2").duty == 1);
    send_waveform(2400000, "100", "1100");
    assert_complaint("high for 417 ns");
    send_waveform(3200000, "1000", "1110");
    assert_complaint("low for 312 ns");
}
