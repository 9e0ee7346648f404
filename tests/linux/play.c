#include "tests/linux/stage.h"

#include <signal.h>

#define I2C "type: i2c, device: i2c-1"
#define SPI "type: spi, device: spidev0.0"
#define CKLED "{name: left, type: ckled2001, address: 0x74, current: 20mA}"
#define LEDS "leds: [{grid: 8x2, dots: rgb}]\n"
#define FULL UINT16_MAX

static void set_up(void)
{
    test_write("i2c-1", "device i2c 0x75");
    test_write("spidev0.0", "device spi 0");
    test_write("spidev0.1", "device spi 1");
    test_write("gpiochip0", "device gpio 4");
    test_write("show.yaml", "version: 1\ninputs: {fault: 0}\nlayers:\n  - {effect: solid, color: cyan}\n  - "
                            "{effect: solid, color: red, when: fault}\n");
}

TestSuite(play, .init = set_up, .timeout = 60);

/* The last LED shows the show and then an event, and SIGTERM darkens all; no datasheet is offended. */
static void assert_plays(const stage *on)
{
    const uint32_t last = (uint32_t)on->board->led_count - 1;
    stage_start("play show.yaml");
    stage_await(last, 0, FULL, FULL);
    stage_type("set fault 1\n");
    stage_await(last, FULL, 0, 0);
    stage_signal(SIGTERM);
    const test_result result = stage_finish();
    cr_assert(result.status == 0 && !*result.err, "%s", result.err);
    cr_assert_eq(dwk_rig_total_ma(on->rig), 0);
    cr_assert_str_empty(on->complaints, "%s", on->complaints);
}

Test(play, every_chip_plays_on_i2c)
{
    static const char *const chips[] = {CKLED,
                                        "{name: a, type: lp5866, address: 0x44, current: 20mA}",
                                        "{name: a, type: an32183a, address: 0x5C, current: 15mA}",
                                        "{name: a, type: an32181b, address: 0x54, current: 20mA}",
                                        "{name: a, type: is31fl3731, address: 0x74}",
                                        "{name: a, type: is31fl3733, address: 0x50, current: 20mA}",
                                        "{name: a, type: is31fl3741, address: 0x30, current: 20mA}"};
    for (size_t i = 0; i < DWK_COUNT(chips); i++) {
        assert_plays(stage_build(I2C, chips[i], LEDS));
    }
    assert_plays(stage_build(I2C ", ignore_nack: true",
                             "{name: a, type: w2rg012rn, address: 3, matrix: 24x2, current: 20mA}", LEDS));
}

Test(play, an_smbus_adapter_gets_writes_within_its_limit)
{
    test_write("i2c-1", "device smbus");
    const stage *on = stage_build(I2C, CKLED, "health_check: 10ms\n" LEDS);
    assert_plays(on);
    cr_assert_eq(on->longest_write, 33);
    test_write("i2c-1", "device smbus-bytes");
    assert_plays(stage_build(I2C, CKLED, LEDS));
    cr_assert_eq(on->longest_write, 2);
}

Test(play, spi_selects_count_up_from_the_device_and_pins_are_gpio_lines)
{
    assert_plays(stage_build(
        SPI,
        "{name: a, type: an32181b, current: 20mA}, {name: b, type: lp5866, select: 1, mode: 3, vsync: sync, "
        "enable: on_off, current: 20mA}",
        "pins: [{name: sync, device: gpiochip0, line: 10}, {name: on_off, device: gpiochip0, line: 11}]\n"
        "leds: [{grid: 2x1, chip: a, dots: rgb}, {grid: 2x1, y: 1, chip: b, dots: rgb}]\n"));
}

Test(play, chips_that_cannot_be_read_play_on_spi)
{
    assert_plays(stage_build(SPI, "{name: a, type: aw20216s, current: 20mA}", LEDS));
    const stage *on = stage_build(SPI, "{name: a, type: ws2812}", "leds: [{grid: 60x1, dots: grb}]\n");
    assert_plays(on);
    cr_assert_eq(on->longest_write, 60 * (5 + 5 + 4)); /* cyan, whose 1s take five clocks and whose 0s four */
    assert_plays(
        stage_build(SPI, "{name: a, type: sk6812}", "health_check: 20ms\nleds: [{grid: 2x1, dots: grbw}]\n"));
    cr_assert_eq(on->longest_write, 96);
}

Test(play, a_chain_that_is_too_long_for_spidev_is_refused_and_not_split)
{
    if (test_run("test -e /sys/module/spidev/parameters/bufsiz").status == 0) {
        test_skip("this computer has a spidev of its own");
    }
    const stage *on = stage_build(SPI, "{name: a, type: ws2812}", "leds: [{grid: 274x1, dots: grb}]\n");
    stage_start("play show.yaml");
    const test_result result = stage_finish();
    assert_contains(result.err, "takes 4110 bytes and cannot be split, but spidev takes 4096");
    cr_assert(result.status == 1 && on->longest_write == 0);
}

Test(play, a_gpio_can_be_a_select_of_either_polarity)
{
    test_write("spidev0.0", "device spi-low 0");
    assert_plays(stage_build(
        SPI,
        "{name: a, type: ckled2001, select_pin: low, current: 20mA}, {name: b, type: an32181b, select: 5, "
        "select_pin: high, current: 20mA}",
        "pins: [{name: low, device: gpiochip0, line: 10}, {name: high, device: gpiochip0, line: 11}]\n"
        "leds: [{grid: 2x1, chip: a, dots: rgb}, {grid: 2x1, y: 1, chip: b, dots: rgb}]\n"));
}

Test(play, a_bad_line_is_reported_and_timed_events_wait_for_their_time)
{
    stage_build(I2C, CKLED, LEDS);
    stage_start("play show.yaml");
    stage_type("set fualt 1\n300ms set fault 1\n");
    stage_await(0, FULL, 0, 0);
    stage_signal(SIGINT);
    const test_result result = stage_finish();
    cr_assert_eq(result.status, 0);
    assert_contains(result.err, "standard input:1:5: warning: there is no input 'fualt', so this line is "
                                "left out; did you mean 'fault'");
}

Test(play, frames_ends_on_that_frame_and_leaves_it_lit)
{
    const stage *on = stage_build("type: i2c", CKLED, LEDS);
    test_write("events", "1.04s set fault 1\n1.06s set fault 0\n");
    stage_start("play show.yaml --device main=i2c-1 --start 1s --frames 4 --events events");
    cr_assert_eq(stage_finish().status, 0);
    cr_assert(dwk_rig_dot_light(on->rig, 0, DWK_DOT_R) > 0.99 &&
              dwk_rig_dot_light(on->rig, 0, DWK_DOT_G) == 0);
}

Test(play, a_chip_that_is_lost_is_reported_and_set_up_again_when_it_returns)
{
    const stage *on = stage_build(I2C, CKLED, LEDS);
    stage_start("play show.yaml");
    stage_await(15, 0, FULL, FULL);
    dwk_rig_apply(on->rig, &(dwk_trace_item){.kind = DWK_TRACE_UNPLUG});
    stage_type("set fault 1\n");
    stage_await_error("warning: chip left (ckled2001 at 0x74 on i2c-1) does not answer");
    dwk_rig_apply(on->rig, &(dwk_trace_item){.kind = DWK_TRACE_PLUG});
    stage_await(15, FULL, 0, 0);
    stage_await_error("answers again");
    stage_signal(SIGINT);
    cr_assert_eq(stage_finish().status, 0);
}

Test(play, an_absent_chip_is_named_with_its_address_and_device)
{
    dwk_rig_apply(stage_build(I2C, CKLED, LEDS)->rig, &(dwk_trace_item){.kind = DWK_TRACE_UNPLUG});
    stage_start("play show.yaml");
    const test_result result = stage_finish();
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "board.yaml:3:9: chip left (ckled2001 at 0x74 on i2c-1) does not answer (No "
                                "such device or address); check its power");
}

Test(play, a_device_that_cannot_be_used_is_named_with_the_remedy)
{
    static const char *const cases[][4] = {
        {"type: i2c", CKLED, "", "has no device; add 'device: /dev/i2c-1'"},
        {"type: i2c, device: i2c-7", CKLED, "",
         "i2c-7 cannot be opened (No such file or directory); enable the I2C bus"},
        {"type: i2c, device: forbidden", CKLED, "",
         "no permission to open forbidden; join its group (usually 'i2c')"},
        {"type: i2c, device: spidev0.0", CKLED, "", "is not an I2C adapter"},
        {I2C, "{name: a, type: ckled2001, address: 0x75}", "", "a kernel driver holds address 0x75 on i2c-1"},
        {"type: i2c, device: eeprom", "{name: a, type: lp5866, address: 0x40}", "",
         "the lp5866 also listens on 0x56, and a kernel driver holds address 0x56"},
        {"type: i2c, device: sensor", "{name: a, type: lp5866, address: 0x40}", "", "also listens on 0x42"},
        {"type: i2c, device: pi, ignore_nack: true", "{name: a, type: w2rg012rn, address: 0, matrix: 24x2}",
         "", "(Remote I/O error), so the adapter could not ignore a NACK"},
        {"type: i2c, device: smbus, ignore_nack: true",
         "{name: a, type: w2rg012rn, address: 0, matrix: 24x2}", "", "cannot ignore NACKs"},
        {SPI, "{name: a, type: ckled2001, select: 2}", "", "spidev0.2 cannot be opened"},
        {"type: spi, device: spidev1.0", "{name: a, type: an32181b}", "", "'select_pin'"},
        {SPI, "{name: a, type: ckled2001, enable: sdb}", "", "pin 'sdb': it has no GPIO line"},
        {SPI, "{name: a, type: ckled2001, enable: sdb}", "pins: [{name: sdb, device: gpiochip0, line: 4}]\n",
         "line 4 of gpiochip0 cannot be had (Device or resource busy)"}};
    test_write("smbus", "device smbus");
    test_write("eeprom", "device i2c 0x56");
    test_write("sensor", "device i2c 0x42");
    test_write("pi", "device i2c-strict");
    test_write("spidev1.0", "device spi-low 0");
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        stage_build(cases[i][0], cases[i][1], dwk_format(test_load(), "%s" LEDS, cases[i][2]));
        stage_start("play show.yaml");
        const test_result result = stage_finish();
        assert_contains(result.err, cases[i][3]);
        cr_assert_eq(result.status, 1);
    }
}

Test(play, a_show_follows_a_wav_file_in_real_time)
{
    /* Two seconds of a full-scale square wave of 1 kHz, in 8-bit samples at 8 kHz. */
    static const uint32_t header[] = {0x46464952, 16036, 0x45564157, 0x20746D66, 16,   0x10001,
                                      8000,       8000,  0x80001,    0x61746164, 16000};
    static uint8_t file[sizeof header + 16000];
    for (size_t i = 0; i < sizeof file; i++) {
        file[i] = i / 4 % 2 ? 255 : 0;
    }
    test_write_bytes("loud.wav", memcpy(file, header, sizeof header), sizeof file);
    test_write(
        "show.yaml",
        "version: 1\nlayers: [{effect: solid, color: blue}, {effect: melody, color: red, threshold: 7}]\n");
    stage_build(I2C, CKLED, LEDS);
    stage_start("play show.yaml --audio loud.wav");
    stage_await(0, FULL, 0, 0);
    stage_await(0, 0, 0, FULL);
    stage_signal(SIGTERM);
    const test_result result = stage_finish();
    cr_assert(result.status == 0 && !*result.err, "%s", result.err);
}

Test(play, an_absent_spi_chip_is_a_warning_or_with_a_health_check_an_error)
{
    for (int has_check = 0; has_check < 2; has_check++) {
        const stage *on = stage_build(
            SPI,
            "{name: a, type: ckled2001, current: 20mA}, {name: b, type: lp5866, select: 1, current: 20mA}",
            dwk_format(test_load(),
                       "%sleds: [{grid: 2x1, chip: a, dots: rgb}, {grid: 2x1, y: 1, chip: b, dots: rgb}]\n",
                       has_check ? "health_check: 1h\n" : ""));
        dwk_rig_apply(on->rig, &(dwk_trace_item){.kind = DWK_TRACE_UNPLUG, .number = 1});
        stage_start("play show.yaml --frames 1");
        const test_result result = stage_finish();
        assert_contains(result.err, "chip b (lp5866 at select 1 on spidev0.1) does not answer");
        assert_lacks(result.err, "chip a");
        cr_assert_eq(result.status, has_check);
    }
}

Test(play, an_adapters_write_limit_is_named_and_its_remedy_works)
{
    const char *const leds = "leds: [{grid: 16x4, dots: rgb}]\n";
    test_write("i2c-1", "device i2c-61");
    test_write("white.yaml", "version: 1\nlayers: [{effect: solid}]\n");
    stage_build(I2C, CKLED, leds);
    stage_start("play white.yaml");
    const test_result result = stage_finish();
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "the adapter i2c-1 refuses a write of 193 bytes");
    assert_contains(result.err, "'max_transfer: 32'");
    assert_plays(stage_build(I2C ", max_transfer: 32", CKLED, leds));
}

Test(play, a_w2rg012rn_on_i2c_gets_its_ce_for_each_transfer)
{
    assert_plays(
        stage_build(I2C ", ignore_nack: true",
                    "{name: a, type: w2rg012rn, address: 3, matrix: 24x2, current: 20mA, select_pin: ce}",
                    "pins: [{name: ce, device: gpiochip0, line: 10}]\n" LEDS));
}

Test(play, a_hardware_layer_reaches_the_chip)
{
    test_write("show.yaml", "version: 1\nlayers: [{effect: firefly, rise: 100ms, hold: 200ms, fall: 100ms, "
                            "rest: 100ms, hardware: true}]\n");
    stage_build(I2C, "{name: a, type: an32183a, address: 0x5C, current: 15mA}", "health_check: 5ms\n" LEDS);
    stage_start("play show.yaml");
    stage_await(0, FULL, FULL, FULL);
    stage_await(0, 0, 0, 0);
    stage_signal(SIGTERM);
    cr_assert_eq(stage_finish().status, 0);
}

Test(play, a_signal_ends_it_when_a_scrolling_chip_is_lost_and_when_a_device_hangs)
{
    const stage *on = stage_build(SPI, "{name: a, type: an32181b, current: 20mA}",
                                  "leds: [{grid: 12x12, order: columns, dots: w}]\n");
    test_write("scroll.yaml",
               "version: 1\nlayers: [{effect: scroll, text: HHH, step: 25ms, hardware: true}]\n");
    dwk_rig_stick_reads(on->rig, 0);
    stage_start("play scroll.yaml");
    stage_await_error("does not answer");
    stage_await(5, FULL, FULL, FULL);
    stage_signal(SIGINT);
    cr_assert_eq(stage_finish().status, 0);
    cr_assert_eq(dwk_rig_total_ma(on->rig), 0);

    stage_build(I2C, CKLED, "health_check: 1ms\n" LEDS);
    stage_start("play show.yaml");
    stage_await(0, 0, FULL, FULL);
    stage_signal(SIGTERM);
    const test_result result = stage_abandon();
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "may still be lit");
}
