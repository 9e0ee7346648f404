#include "tests/emulators/bench.h"

#include <stdarg.h>
#include <stdlib.h>

static dwk_emulator *chip;
static dwk_emulator_setup straps;
static uint64_t now_us;
static const char *complaints = "";

static void note(void *context, const char *message)
{
    (void)context;
    complaints = dwk_format(test_load(), "%s%s\n", complaints, message);
}

dwk_emulator *bench_open(dwk_emulator_setup setup)
{
    straps = setup;
    straps.complain = note;
    now_us = 0;
    chip = dwk_emulator_open(dwk_alloc(test_load(), 1, dwk_emulator_size(&setup)), &straps);
    return chip;
}

static uint8_t own_address(void)
{
    return straps.is_spi ? straps.select : straps.address;
}

static bool begin(uint8_t address, const char *hex)
{
    bool is_taken = dwk_emulator_start(chip, address, false);
    for (char *end; is_taken && *hex; hex = end) {
        is_taken = dwk_emulator_write(chip, (uint8_t)strtoul(hex, &end, 16)) || straps.is_spi;
    }
    return is_taken;
}

DWK_PRINTF(2, 0) static bool send(uint8_t address, const char *format, va_list arguments)
{
    char hex[1024];
    vsnprintf(hex, sizeof hex, format, arguments);
    bool is_taken = begin(address, hex);
    dwk_emulator_stop(chip);
    return is_taken;
}

bool put(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_taken = send(own_address(), format, arguments);
    va_end(arguments);
    return is_taken;
}

bool put_at(uint8_t address, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_taken = send(address, format, arguments);
    va_end(arguments);
    return is_taken;
}

uint8_t get(const char *header)
{
    begin(own_address(), header);
    if (!straps.is_spi) {
        dwk_emulator_start(chip, own_address(), true);
    }
    uint8_t value = dwk_emulator_read(chip);
    dwk_emulator_stop(chip);
    return value;
}

void wait_us(uint64_t time_us)
{
    now_us += time_us;
    dwk_emulator_run_to(chip, now_us * 1000);
}

void pulse(dwk_emulator_pin pin, bool high, uint64_t time_us)
{
    dwk_emulator_set_pin(chip, pin, high);
    wait_us(time_us);
    dwk_emulator_set_pin(chip, pin, !high);
}

uint32_t cell(const char *name)
{
    int32_t found = dwk_emulator_find_cell(chip, name);
    cr_assert(found >= 0, "no dot %s", name);
    return (uint32_t)found;
}

dwk_emulator_dot dot(const char *name)
{
    return dwk_emulator_get_dot(chip, cell(name));
}

void assert_complaint(const char *part)
{
    assert_contains(complaints, part);
    complaints = "";
}

void assert_no_complaint(void)
{
    cr_assert_str_empty(complaints, "%s", complaints);
}
