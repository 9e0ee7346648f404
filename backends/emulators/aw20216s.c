/* AW20216S. No datasheet was found: the header, the pages, GCR, GCC and the reset agree with QMK's driver,
 * and all else is assumed. */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>

enum {
    SW_LINES = 12,
    CS_LINES = 18,
    DOTS = SW_LINES * CS_LINES,

    FUNCTION_PAGE = 0,
    PWM_PAGE = 1,
    SCALING_PAGE = 2,
    PATTERN_PAGE = 3,
    PAGES = 4,

    GCR = 0x00,
    GCC = 0x01,
    FAULTS = 0x03, /* six dots a byte */
    FAULTS_END = FAULTS + DOTS / 6,
    RESET = 0x2F,
    FUNCTION_END = 0x4E,

    CHIPEN = 0x01,
    SHORT_TEST = 2, /* OSDE, in bits 2 and 1 of GCR */
    OPEN_TEST = 3,
    RESET_WORD = 0xAE,

    RESET_US = 2000,
    DETECTION_US = 1000,
    VOLTS = 400, /* the peak in mA is this over the resistor in kilohms, times GCC/255 and SL/255 */
    USUAL_KILOHMS = 10
};

typedef struct aw20216s {
    dwk_emulator chip;
    uint8_t pages[PAGES][DOTS];
    uint8_t page, pointer;
    bool is_reading;
    uint64_t detection_end_ns;
    double full_ma;
} aw20216s;

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    (void)setup;
    return (dwk_emulator_shape){SW_LINES, CS_LINES, DOTS, 1};
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    return dwk_emulator_find_crossing(chip, name, "SW", "-CS");
}

static void reset(dwk_emulator *chip)
{
    aw20216s *self = (aw20216s *)chip;
    self->pages[FUNCTION_PAGE][GCR] = (SW_LINES - 1) << 4;
    self->full_ma = VOLTS / dwk_emulator_kilohms(chip, USUAL_KILOHMS);
}

static uint32_t scanned_lines(const aw20216s *self)
{
    const uint32_t lines = (self->pages[FUNCTION_PAGE][GCR] >> 4) + 1U;
    return lines < SW_LINES ? lines : SW_LINES;
}

static bool is_driven(const aw20216s *self, uint32_t cell)
{
    return (self->pages[FUNCTION_PAGE][GCR] & CHIPEN) && cell / CS_LINES < scanned_lines(self);
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    aw20216s *self = (aw20216s *)chip;
    (void)elapsed_ns;
    if (!self->detection_end_ns || chip->now_ns < self->detection_end_ns) {
        return;
    }
    const bool seeks_open = dwk_emulator_field(self->pages[FUNCTION_PAGE][GCR], 1, 2) == OPEN_TEST;
    for (uint32_t cell = 0; cell < DOTS; cell++) {
        const dwk_emulator_fault fault = is_driven(self, cell) ? chip->faults[cell] : DWK_EMULATOR_SOUND_LED;
        dwk_emulator_put_bit(&self->pages[FUNCTION_PAGE][FAULTS + cell / 6], cell % 6,
                             seeks_open ? dwk_emulator_tests_open(fault) : fault == DWK_EMULATOR_SHORTED_LED);
    }
    self->detection_end_ns = 0;
}

/* Whether the registers outlast a low EN is unknown, so they do not: a driver that works here works either
 * way. */
static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_ENABLE) {
        dwk_emulator_reset(chip);
    }
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)address, (void)is_read;
    ((aw20216s *)chip)->is_reading = false;
    return chip->is_selected && dwk_emulator_check_pin(chip, DWK_EMULATOR_ENABLE, "EN") &&
           dwk_emulator_check_pause(chip);
}

static bool check_register(aw20216s *self, uint8_t address)
{
    static const uint8_t sizes[PAGES] = {FUNCTION_END, DOTS, DOTS, [PATTERN_PAGE] = DOTS / 3};
    if (address >= sizes[self->page]) {
        dwk_emulator_complain_of_register(&self->chip, self->page, address);
    }
    return address < sizes[self->page];
}

static bool is_fault_register(const aw20216s *self, uint8_t address)
{
    return self->page == FUNCTION_PAGE && address >= FAULTS && address < FAULTS_END;
}

static void write_gcr(aw20216s *self, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    if (value >> 4 >= SW_LINES) {
        dwk_emulator_complain(chip, "SWSEL asks for %d lines, and there are 12; write the lines minus 1",
                              (value >> 4) + 1);
    }
    if (dwk_emulator_field(value, 1, 2) < SHORT_TEST || !(value & CHIPEN)) {
        self->detection_end_ns = 0;
    } else if (value != self->pages[FUNCTION_PAGE][GCR]) {
        self->detection_end_ns = chip->now_ns + DETECTION_US * DWK_NS_PER_US;
        dwk_emulator_time(chip, DETECTION_US * DWK_NS_PER_US);
    }
    self->pages[FUNCTION_PAGE][GCR] = value;
}

static void write_register(aw20216s *self, uint8_t address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    const bool is_function = self->page == FUNCTION_PAGE;
    if (!check_register(self, address)) {
        return;
    }
    if (is_fault_register(self, address)) {
        dwk_emulator_complain(chip, "register %02Xh holds faults, and is read-only; do not write it",
                              address);
    } else if (is_function && address == RESET && value == RESET_WORD) {
        dwk_emulator_reset(chip);
        dwk_emulator_pause(chip, RESET_US, "its reset");
    } else if (is_function && address == RESET) {
        dwk_emulator_complain(chip, "register 2Fh gets %02Xh; write AEh to reset", value);
    } else if (is_function && address == GCR) {
        write_gcr(self, value);
    } else {
        self->pages[self->page][address] = value;
        dwk_emulator_touch(chip, address, self->page == PWM_PAGE || self->page == SCALING_PAGE);
    }
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    aw20216s *self = (aw20216s *)chip;
    if (chip->position == 0 && (byte & 0xF8) != 0xA0) {
        dwk_emulator_complain(
            chip, "header %02Xh is for no emulated page; send A0h plus twice the page, 0 to 3", byte);
        chip->is_selected = false;
    } else if (chip->position == 0) {
        self->page = (uint8_t)dwk_emulator_field(byte, 1, 2);
        self->is_reading = byte & 1;
    } else if (chip->position == 1) {
        self->pointer = byte;
    } else if (!self->is_reading) {
        write_register(self, self->pointer++, byte);
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    aw20216s *self = (aw20216s *)chip;
    if (!self->is_reading) {
        dwk_emulator_complain(chip, "it is read without a read header; set bit 0 of the header");
        return 0xFF;
    }
    const uint8_t address = self->pointer++;
    if (is_fault_register(self, address) && self->detection_end_ns) {
        dwk_emulator_complain(chip, "the faults are read during detection; wait %d us", DETECTION_US);
    }
    return check_register(self, address) ? self->pages[self->page][address] : 0;
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const aw20216s *self = (const aw20216s *)chip;
    if (!is_driven(self, cell)) {
        return (dwk_emulator_dot){0};
    }
    return dwk_emulator_scanned(self->full_ma * self->pages[FUNCTION_PAGE][GCC] / 255 *
                                    self->pages[SCALING_PAGE][cell] / 255,
                                self->pages[PWM_PAGE][cell] / 255.0, scanned_lines(self));
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const aw20216s *self = (const aw20216s *)chip;
    snprintf(text, size, "PWM %u, GCC %u, SL %u%s", self->pages[PWM_PAGE][cell],
             self->pages[FUNCTION_PAGE][GCC], self->pages[SCALING_PAGE][cell],
             is_driven(self, cell) ? "" : ", off");
}

const dwk_emulator_model dwk_aw20216s_emulator = {
    .size = sizeof(aw20216s),
    .shutdown_celsius = INFINITY,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .pin_changed = pin_changed,
    .run = run,
    .dot = dot,
    .describe = describe,
};
