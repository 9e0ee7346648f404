/* CKLED2001, from its user's manual 1.0, whose sections the comments name. */
#include "backends/emulators/model.h"

#include <stdio.h>
#include <string.h>

enum {
    SW_LINES = 12,
    CS_LINES = 16,
    DOTS = SW_LINES * CS_LINES,
    BITMAP = DOTS / 8,

    COMMAND_REGISTER = 0xFD,
    CONTROL_PAGE = 0,
    PWM_PAGE = 1,
    FUNCTION_PAGE = 3,
    CURRENT_PAGE = 4,

    LED_OPEN = 0x18,
    LED_SHORT = 0x30,

    SHUTDOWN = 0x00,
    ID = 0x11,
    THERMAL = 0x12,
    PDU = 0x13,
    SCAN_PHASE = 0x14,
    SLEW_RATE_1 = 0x15,
    SLEW_RATE_2 = 0x16,
    DETECT_ENABLE = 0x17,
    DETECT_DUTY = 0x18,
    DETECT_FLAG = 0x19,
    SLEEP = 0x1A,

    OPEN_TEST = 0x80, /* ODS and ODINT */
    SHORT_TEST = 0x40,

    WAKE_US = 128,
    RESET_PULSE_US = 256,
    RESET_US = 20000,
    LINE_NS = 34875,
    FLAG_CELSIUS = 70
};

typedef struct ckled2001 {
    dwk_emulator chip;
    uint8_t control[3 * BITMAP], pwm[DOTS], function[SLEEP + 1], ccs[SW_LINES];
    uint8_t page, pointer;
    bool is_reading; /* by the SPI header */
    bool is_asleep;
    bool may_be_knocked; /* it has slept, and the host has not addressed it since */
    uint64_t deaf_until_ns, reset_pulse_end_ns, detection_end_ns;
} ckled2001;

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
    ckled2001 *self = (ckled2001 *)chip;
    memset(self->ccs, 0xCC, sizeof self->ccs);
}

static uint32_t scanned_lines(const ckled2001 *self)
{
    return self->function[SCAN_PHASE] < SW_LINES ? SW_LINES - (uint32_t)self->function[SCAN_PHASE] : SW_LINES;
}

static bool is_running(const ckled2001 *self)
{
    return self->function[SHUTDOWN] && !self->is_asleep && self->chip.pins[DWK_EMULATOR_ENABLE];
}

/* 3.1.3 and 3.1.4. A change of SYSRST ends software sleep, as it clears every register. */
static bool is_in_sleep(const ckled2001 *self)
{
    return self->is_asleep || !self->chip.pins[DWK_EMULATOR_ENABLE];
}

static bool is_driven(const ckled2001 *self, uint32_t cell)
{
    return cell / CS_LINES < scanned_lines(self) && dwk_emulator_bit(self->control, cell) &&
           self->ccs[cell / CS_LINES];
}

static void wake(ckled2001 *self, uint32_t pause_us, const char *cause)
{
    self->is_asleep = false;
    dwk_emulator_pause(&self->chip, pause_us, cause);
    self->deaf_until_ns = self->chip.ready_ns;
}

/* 6.8 gives no order for the enable bits and the duty, so the test starts once it has both. */
static void try_detection(ckled2001 *self)
{
    if (self->function[DETECT_ENABLE] && self->function[DETECT_DUTY] && is_running(self) &&
        !self->detection_end_ns) {
        uint64_t frame_ns = (uint64_t)scanned_lines(self) * LINE_NS;
        self->detection_end_ns = self->chip.now_ns + frame_ns;
        self->function[DETECT_FLAG] &= (uint8_t)~self->function[DETECT_ENABLE];
        dwk_emulator_time(&self->chip, frame_ns);
    }
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    ckled2001 *self = (ckled2001 *)chip;
    (void)elapsed_ns;
    if (!self->detection_end_ns || chip->now_ns < self->detection_end_ns) {
        return;
    }
    uint8_t tests = self->function[DETECT_ENABLE];
    for (uint32_t cell = 0; cell < DOTS; cell++) {
        dwk_emulator_fault fault = is_driven(self, cell) ? chip->faults[cell] : DWK_EMULATOR_SOUND_LED;
        if (tests & OPEN_TEST) {
            dwk_emulator_put_bit(self->control + LED_OPEN, cell, dwk_emulator_tests_open(fault));
        }
        if (tests & SHORT_TEST) {
            dwk_emulator_put_bit(self->control + LED_SHORT, cell, fault == DWK_EMULATOR_SHORTED_LED);
        }
    }
    self->function[DETECT_FLAG] |= tests;
    self->function[DETECT_ENABLE] = self->function[DETECT_DUTY] = 0;
    self->detection_end_ns = 0;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    ckled2001 *self = (ckled2001 *)chip;
    if (pin == DWK_EMULATOR_ENABLE && chip->pins[pin]) {
        wake(self, WAKE_US, "SDB rose");
    } else if (pin == DWK_EMULATOR_RESET && chip->pins[pin]) {
        if (chip->now_ns < self->reset_pulse_end_ns) {
            dwk_emulator_complain(chip, "the pulse on SYSRST is too short; hold it low for %d us",
                                  RESET_PULSE_US);
        }
        wake(self, RESET_US, "SYSRST rose");
    } else if (pin == DWK_EMULATOR_RESET) {
        dwk_emulator_reset(chip);
        self->reset_pulse_end_ns = chip->now_ns + RESET_PULSE_US * DWK_NS_PER_US;
        dwk_emulator_time(chip, RESET_PULSE_US * DWK_NS_PER_US);
    }
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    ckled2001 *self = (ckled2001 *)chip;
    if (self->is_asleep) {
        wake(self, WAKE_US, "the clock woke it"); /* 3.1.4: any traffic on the bus does */
    }
    if (!(chip->setup.is_spi ? chip->is_selected : address == chip->setup.address) ||
        !dwk_emulator_check_pin(chip, DWK_EMULATOR_RESET, "SYSRST") ||
        !dwk_emulator_check_pin(chip, DWK_EMULATOR_ENABLE, "SDB")) {
        return false;
    }
    /* A host can wake the chip only by sending it something, which is lost. */
    if (!self->may_be_knocked) {
        dwk_emulator_check_pause(chip);
    }
    self->may_be_knocked = false;
    self->is_reading = is_read;
    return chip->now_ns >= self->deaf_until_ns;
}

static bool is_register(uint8_t page, uint8_t address)
{
    switch (page) {
    case CONTROL_PAGE:
        return address < 3 * BITMAP;
    case PWM_PAGE:
        return address < DOTS;
    case FUNCTION_PAGE:
        return address == SHUTDOWN || (address >= ID && address <= SLEEP);
    default:
        return page == CURRENT_PAGE && address < SW_LINES;
    }
}

static bool check_register(ckled2001 *self, uint8_t address)
{
    if (!is_register(self->page, address)) {
        dwk_emulator_complain_of_register(&self->chip, self->page, address);
        return false;
    }
    return true;
}

static void select_page(ckled2001 *self, uint8_t page)
{
    self->page = page;
    if (!is_register(page, 0)) {
        dwk_emulator_complain(&self->chip, "there is no page %u; select 0, 1, 3 or 4", page);
    }
}

static void write_function(ckled2001 *self, uint8_t address, uint8_t value)
{
    static const uint8_t writable[SLEEP + 1] = {
        [SHUTDOWN] = 0x01,    [PDU] = 0xAA,           [SCAN_PHASE] = 0x0F,  [SLEW_RATE_1] = 0xFF,
        [SLEW_RATE_2] = 0xC0, [DETECT_ENABLE] = 0xC0, [DETECT_DUTY] = 0xFF, [DETECT_FLAG] = 0xC0};
    dwk_emulator *chip = &self->chip;
    if (address == SHUTDOWN && (value & 1) && !self->function[SHUTDOWN]) {
        dwk_emulator_pause(chip, WAKE_US, "it left shutdown");
    } else if (address == SCAN_PHASE && (value & 0x0F) >= SW_LINES) {
        dwk_emulator_complain(chip, "scan phase %02Xh is not defined; write 12 minus the lines", value);
    } else if (address == SLEW_RATE_1 && value != 0x00 && value != 0x04) {
        dwk_emulator_complain(chip, "register 15h is set to %02Xh; write 00h or 04h", value);
    } else if (address == DETECT_DUTY && value > 0xFA) {
        dwk_emulator_complain(chip, "the detection duty is %02Xh; write 01h to FAh", value);
    } else if (address == SLEEP) {
        if (value & 1) {
            dwk_emulator_complain(chip, "IREF_EN is set; leave bit 0 of register 1Ah clear");
        }
        self->is_asleep = self->may_be_knocked = (value & 2) != 0;
        chip->is_selected = !self->is_asleep;
    }
    self->function[address] = value & writable[address];
    try_detection(self);
}

static void write_register(ckled2001 *self, uint8_t address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    if (!chip->setup.is_spi && address == COMMAND_REGISTER) {
        select_page(self, value);
    } else if (!check_register(self, address)) {
        return;
    } else if ((self->page == CONTROL_PAGE && address >= LED_OPEN) ||
               (self->page == FUNCTION_PAGE && address == ID)) {
        dwk_emulator_complain(chip, "register %02Xh of page %u is read-only; do not write it", address,
                              self->page);
    } else if (self->page == CONTROL_PAGE) {
        self->control[address] = value;
        dwk_emulator_touch(chip, address * 8U, 8);
    } else if (self->page == PWM_PAGE) {
        self->pwm[address] = value;
        dwk_emulator_touch(chip, address, 1);
    } else if (self->page == CURRENT_PAGE) {
        self->ccs[address] = value;
        dwk_emulator_touch(chip, (uint32_t)address * CS_LINES, CS_LINES);
    } else {
        write_function(self, address, value);
    }
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    ckled2001 *self = (ckled2001 *)chip;
    uint32_t pointer_at = chip->setup.is_spi ? 1 : 0;
    if (chip->position < pointer_at && (byte & 0x70) != 0x20) {
        dwk_emulator_complain(chip, "header %02Xh lacks the checking pattern; send 20h plus the page", byte);
        chip->is_selected = false;
    } else if (chip->position < pointer_at) {
        self->is_reading = byte & 0x80;
        select_page(self, byte & 0x0F);
    } else if (chip->position == pointer_at) {
        self->pointer = byte;
    } else if (!self->is_reading) {
        write_register(self, self->pointer++, byte);
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    ckled2001 *self = (ckled2001 *)chip;
    if (!self->is_reading) {
        dwk_emulator_complain(chip, "it is read after a write header; set bit 7 of the header");
        return 0xFF;
    }
    uint8_t address = self->pointer++;
    if (!chip->setup.is_spi && address == COMMAND_REGISTER) {
        return self->page;
    }
    if (!check_register(self, address)) {
        return 0;
    }
    if (self->page == FUNCTION_PAGE) {
        uint8_t thermal = chip->celsius >= FLAG_CELSIUS ? 0x28 : 0x20;
        return address == ID ? 0x8A : address == THERMAL ? thermal : self->function[address];
    }
    if (self->function[SHUTDOWN] && (self->page != CONTROL_PAGE || address < LED_OPEN)) {
        dwk_emulator_complain(chip, "page %u is read while the chip runs; enter shutdown first", self->page);
        return 0;
    }
    return (self->page == CONTROL_PAGE ? self->control
            : self->page == PWM_PAGE   ? self->pwm
                                       : self->ccs)[address];
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const ckled2001 *self = (const ckled2001 *)chip;
    if (!is_running(self) || !is_driven(self, cell)) {
        return (dwk_emulator_dot){0};
    }
    uint8_t ccs = self->ccs[cell / CS_LINES];
    uint8_t duty = self->detection_end_ns ? self->function[DETECT_DUTY] : self->pwm[cell];
    return dwk_emulator_scanned(ccs < 4 ? 0.47 : ccs * 0.157, duty / 255.0, scanned_lines(self));
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const ckled2001 *self = (const ckled2001 *)chip;
    snprintf(text, size, "PWM %u, CCS %u, %s%s", self->pwm[cell], self->ccs[cell / CS_LINES],
             dwk_emulator_bit(self->control, cell) ? "on" : "off",
             is_running(self)    ? ""
             : is_in_sleep(self) ? ", asleep"
                                 : ", shut down");
}

const dwk_emulator_model dwk_ckled2001_emulator = {
    .size = sizeof(ckled2001),
    .shutdown_celsius = 150,
    .restart_celsius = 150,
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
