/* The mean colour error of two shows on each chip, at three master brightnesses. */
#include "tests/backends/color_error.h"

#include "assets/base/bundled.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FRAMES 6000U

/* As many RGB LEDs as suit the chip. */
static const char *const rows[][3] = {
    {"ckled2001", "i2c", "type: ckled2001, address: 0x74, current: 20mA"},
    {"ckled2001_pwm", "i2c", "type: ckled2001, address: 0x74, current: 20mA, dimming: pwm"},
    {"ckled2001_hybrid", "i2c", "type: ckled2001, address: 0x74, current: 20mA, dimming: hybrid"},
    {"lp5860", "i2c", "type: lp5860, address: 0x40, current: 20mA"},
    {"lp5860_mode3", "i2c", "type: lp5860, address: 0x40, current: 20mA, mode: 3, vsync: v"},
    {"an32183a", "i2c", "type: an32183a, address: 0x5C, current: 15mA"},
    {"an32181b", "i2c", "type: an32181b, address: 0x54, current: 20mA"},
    {"w2rg012rn", "spi", "type: w2rg012rn, address: 0, current: 20mA, matrix: 24x4"},
    {"is31fl3731", "i2c", "type: is31fl3731, address: 0x74"},
    {"is31fl3733", "i2c", "type: is31fl3733, address: 0x50, current: 20mA"},
    {"is31fl3741", "i2c", "type: is31fl3741, address: 0x30, current: 20mA"},
    {"is31fl3741_hybrid", "i2c", "type: is31fl3741, address: 0x30, current: 20mA, dimming: hybrid"},
    {"is31fl3743a", "i2c", "type: is31fl3743a, address: 0x20, current: 20mA"},
    {"aw20216s", "spi", "type: aw20216s, current: 20mA"},
    {"ws2812", "strip", "type: ws2812"},
};

static void measure(const char *name, const char *board)
{
    static const char *const shows[] = {"aurora", "rainbow"};
    static const uint32_t percents[] = {100, 30, 10};
    for (size_t i = 0; i < DWK_COUNT(shows) * DWK_COUNT(percents); i++) {
        const char *show = shows[i / DWK_COUNT(percents)];
        const uint32_t percent = percents[i % DWK_COUNT(percents)];
        const color_error error = color_error_of(show, board, percent, FRAMES);
        printf("%s_%s_%u_delta_e %.2f\n", name, show, percent, error.mean);
        if (i == 0) {
            printf("%s_%s_jumping_frames %.0f\n", name, show, error.jumps * FRAMES);
            printf("%s_%s_bytes %.1f\n", name, show, error.bytes);
        }
    }
}

int main(void)
{
    measure("keyboard", DWK_DEFAULT_BOARD);
    char path[] = "/tmp/dotwick-light-XXXXXX.yaml";
    const int file = mkstemps(path, 5);
    for (size_t i = 0; i < DWK_COUNT(rows) && file >= 0; i++) {
        dwk_load load = {0};
        const variant chip = {rows[i][0], rows[i][1], .keys = rows[i][2]};
        const char *grid =
            strstr(chip.keys, "an32183a") || strstr(chip.keys, "w2rg") || strstr(chip.keys, "3731") ? "9x3"
                                                                                                    : "8x6";
        if (ftruncate(file, 0) == 0 && lseek(file, 0, SEEK_SET) == 0 &&
            dprintf(file, "%s", color_board(&load, &chip, grid)) > 0) {
            measure(chip.name, path);
        }
        dwk_load_free(&load);
    }
    return file >= 0 && unlink(path) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
