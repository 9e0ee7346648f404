/* What QMK's drivers send, with the dots and values that each trace gives in its head. */
#include "tests/emulators/bench.h"

#include <stdlib.h>

static void play_line(const char *line)
{
    if (strncmp(line, "wait ", 5) == 0) {
        wait_us(strtoul(line + 5, NULL, 10));
    } else if (line[0] != '#' && strncmp(line, "frame ", 6) != 0) {
        char *end;
        const uint8_t address = (uint8_t)strtoul(line + strlen("i2c main "), &end, 16);
        cr_assert(strncmp(end, " w ", 3) == 0 && put_at(address, "%s", end + 3), "%s", line);
    }
}

static void replay(const char *type, uint8_t address)
{
    static const unsigned values[] = {0x11, 0x22, 0x33, 0xFF, 0x00, 0x01};
    const char *path = test_shared(dwk_format(test_load(), "traces/qmk-%s.trace", type));
    char *text = dwk_format(test_load(), "%s", test_read(path, NULL)), names[6][16];
    assert_contains(text, "LED 0 = 11 22 33, LED 1 = 44 55 66 (hex); frame 1: LED 1 = ff 00 01");
    cr_assert_eq(sscanf(strstr(text, "r,g,b = "),
                        "r,g,b = %15[^,],%15[^,],%15[^;]; LED 1 = %15[^,],%15[^,],%15s", names[0], names[1],
                        names[2], names[3], names[4], names[5]),
                 6);
    dwk_emulator *chip =
        bench_open((dwk_emulator_setup){.type = type, .address = address, .is_spi = !address});
    for (const char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
        play_line(line);
    }
    assert_no_complaint();
    const dwk_emulator_shape shape = dwk_emulator_get_shape(chip);
    for (size_t i = 0; i < DWK_COUNT(values); i++) {
        names[i][strcspn(names[i], "_")] = '-';
        assert_exact(dot(names[i]).duty / shape.full_duty * 255, values[i]);
    }
    unsigned lit = 0;
    for (uint32_t i = 0; i < shape.cells; i++) {
        lit += dwk_emulator_get_dot(chip, i).average_ma > 0;
    }
    cr_assert_eq(lit, 5, "%s lights %u dots", type, lit);
}

Test(qmk, each_trace_ends_at_the_values_in_its_head)
{
    replay("is31fl3731", 0x74);
    replay("is31fl3733", 0x50);
    replay("is31fl3736", 0x50);
    replay("is31fl3737", 0x50);
    replay("is31fl3741", 0x30);
    replay("is31fl3743a", 0x20);
    replay("aw20216s", 0);
}
