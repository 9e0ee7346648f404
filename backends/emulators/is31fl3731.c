/* IS31FL3731, from its datasheet Rev. F, whose tables and notes the comments name. Cell 16 x (X - 1) + Y - 1
 * is the dot CX-Y: Y from 1 to 8 is in matrix A, and from 9 to 16 in matrix B. */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>

enum {
    ROWS = 9,
    COLUMNS = 16,
    DOTS = ROWS * COLUMNS,
    FRAMES = 8,

    COMMAND_REGISTER = 0xFD,
    FUNCTION_PAGE = 0x0B,

    BLINK = 0x12, /* table 3; the on bits lie before it */
    PWM = 0x24,
    FRAME_SIZE = 0xB4,

    CONFIGURATION = 0x00,
    PICTURE_DISPLAY = 0x01,
    DISPLAY_OPTION = 0x05,
    FRAME_STATE = 0x07,
    SHUTDOWN = 0x0A,
    FUNCTION_SIZE = 0x0D,

    IC = 0x20, /* table 12 */
    BE = 0x08,
    BLINK_STEP_US = 270000
};

/* Notes 4 and 6: the mean is 64.7 mA over REXT in kilohms, and the peak is 10.5 times that. */
#define MEAN_VOLTS 64.7
#define PEAK_TO_MEAN 10.5
#define USUAL_KILOHMS 20

typedef struct is31fl3731 {
    dwk_emulator chip;
    uint8_t frames[FRAMES][FRAME_SIZE], function[FUNCTION_SIZE];
    bool is_set[FRAMES][FRAME_SIZE];
    uint8_t page, pointer;
    bool was_wrong; /* what it shows has had its complaint */
    double peak_ma;
} is31fl3731;

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    (void)setup;
    return (dwk_emulator_shape){ROWS, COLUMNS, DOTS, 255.0 / 256 * ROWS / PEAK_TO_MEAN};
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    return dwk_emulator_find_crossing(chip, name, "C", "-");
}

/* Note 10: the frames are not assured at power-up. Their rubbish is the same in every run. */
static void reset(dwk_emulator *chip)
{
    is31fl3731 *self = (is31fl3731 *)chip;
    uint32_t noise = chip->setup.address;
    for (unsigned i = 0; i < FRAMES * FRAME_SIZE; i++) {
        noise = noise * 1664525U + 1013904223U;
        self->frames[i / FRAME_SIZE][i % FRAME_SIZE] = (uint8_t)(noise >> 24);
    }
    self->peak_ma = MEAN_VOLTS * PEAK_TO_MEAN / dwk_emulator_kilohms(chip, USUAL_KILOHMS);
}

static bool is_running(const is31fl3731 *self)
{
    return self->function[SHUTDOWN] && self->chip.pins[DWK_EMULATOR_ENABLE];
}

/* The modes that play frames are not modelled, and stay at their first. */
static unsigned shown_frame(const is31fl3731 *self)
{
    const bool is_picture = dwk_emulator_field(self->function[CONFIGURATION], 3, 2) == 0;
    return self->function[is_picture ? PICTURE_DISPLAY : CONFIGURATION] % FRAMES;
}

static unsigned pwm_frame(const is31fl3731 *self)
{
    return self->function[DISPLAY_OPTION] & IC ? 0 : shown_frame(self);
}

static bool is_on(const is31fl3731 *self, uint32_t cell)
{
    return dwk_emulator_bit(self->frames[shown_frame(self)], cell);
}

static bool is_rubbish(const is31fl3731 *self, uint32_t cell)
{
    const bool *is_set = self->is_set[shown_frame(self)];
    return !is_set[cell / 8] ||
           (is_on(self, cell) && (!self->is_set[pwm_frame(self)][PWM + cell] ||
                                  ((self->function[DISPLAY_OPTION] & BE) && !is_set[BLINK + cell / 8])));
}

static void check_picture(dwk_emulator *chip)
{
    is31fl3731 *self = (is31fl3731 *)chip;
    if (!is_running(self)) {
        self->was_wrong = false;
        return;
    }
    uint32_t cell = 0;
    while (cell < DOTS && !is_rubbish(self, cell) &&
           !(is_on(self, cell) && chip->faults[cell] == DWK_EMULATOR_NO_LED)) {
        cell++;
    }
    if (cell == DOTS) {
        chip->lost_power = false;
    } else if (self->was_wrong || chip->lost_power) {
        return;
    } else if (is_rubbish(self, cell)) {
        dwk_emulator_complain(chip, "frame %u is shown with its rubbish from power-up; write all of it first",
                              shown_frame(self) + 1);
    } else {
        dwk_emulator_complain(chip, "C%u-%u is on and has no LED, which lights others; leave its bit clear",
                              (unsigned)cell / COLUMNS + 1, (unsigned)cell % COLUMNS + 1);
    }
    self->was_wrong = cell < DOTS;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    (void)pin;
    check_picture(chip);
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)is_read;
    return !chip->setup.is_spi && address == chip->setup.address &&
           dwk_emulator_check_pin(chip, DWK_EMULATOR_ENABLE, "SDB");
}

static bool check_register(is31fl3731 *self, uint8_t address)
{
    const unsigned size = self->page < FRAMES ? FRAME_SIZE : self->page == FUNCTION_PAGE ? FUNCTION_SIZE : 0;
    if (address >= size) {
        dwk_emulator_complain_of_register(&self->chip, self->page, address);
    }
    return address < size;
}

static void write_register(is31fl3731 *self, uint8_t address, uint8_t value)
{
    static const uint8_t writable[FUNCTION_SIZE] = {0x1F, 0x07, 0x77, 0x3F, 0xFF, 0x2F, 0x01,
                                                    0x00, 0x77, 0x17, 0x01, 0x1F, 0xFF};
    dwk_emulator *chip = &self->chip;
    if (address == COMMAND_REGISTER) {
        self->page = value;
        if (value >= FRAMES && value != FUNCTION_PAGE) {
            dwk_emulator_complain(chip, "there is no page %02Xh; select 00h to 07h, or 0Bh", value);
        }
    } else if (!check_register(self, address)) {
        return;
    } else if (self->page < FRAMES) {
        self->frames[self->page][address] = value;
        self->is_set[self->page][address] = true;
        dwk_emulator_touch(chip, address < PWM ? address % BLINK * 8U : address - (unsigned)PWM,
                           address < PWM ? 8 : 1);
    } else if (address == FRAME_STATE) {
        dwk_emulator_complain(chip, "the frame state register, 07h, is read-only; do not write it");
    } else {
        self->function[address] = value & writable[address];
    }
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    is31fl3731 *self = (is31fl3731 *)chip;
    if (chip->position == 0) {
        self->pointer = byte;
    } else {
        write_register(self, self->pointer++, byte);
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    is31fl3731 *self = (is31fl3731 *)chip;
    const uint8_t address = self->pointer++;
    if (address == COMMAND_REGISTER) {
        return self->page;
    }
    if (!check_register(self, address)) {
        return 0;
    }
    if (self->page == FUNCTION_PAGE) {
        return address == FRAME_STATE ? (uint8_t)shown_frame(self) : self->function[address];
    }
    if (is_running(self)) {
        dwk_emulator_complain(chip, "a frame is read while the chip runs; enter shutdown first");
        return 0;
    }
    return self->frames[self->page][address];
}

static bool is_blinked_off(const is31fl3731 *self, uint32_t cell)
{
    const uint8_t option = self->function[DISPLAY_OPTION];
    const uint64_t period_ns = dwk_emulator_field(option, 0, 3) * DWK_NS_PER_US * BLINK_STEP_US;
    return (option & BE) && period_ns && dwk_emulator_bit(self->frames[shown_frame(self)] + BLINK, cell) &&
           self->chip.now_ns % period_ns >= period_ns / 2;
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const is31fl3731 *self = (const is31fl3731 *)chip;
    if (!is_running(self) || !is_on(self, cell) || is_blinked_off(self, cell)) {
        return (dwk_emulator_dot){0};
    }
    return dwk_emulator_scanned(
        self->peak_ma, self->frames[pwm_frame(self)][PWM + cell] / 255.0 * chip->shape.full_duty, ROWS);
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const is31fl3731 *self = (const is31fl3731 *)chip;
    snprintf(text, size, "frame %u, PWM %u, %s%s", shown_frame(self) + 1,
             self->frames[pwm_frame(self)][PWM + cell], is_on(self, cell) ? "on" : "off",
             is_running(self) ? "" : ", shut down");
}

const dwk_emulator_model dwk_is31fl3731_emulator = {
    .size = sizeof(is31fl3731),
    .shutdown_celsius = INFINITY,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .stop = check_picture,
    .pin_changed = pin_changed,
    .dot = dot,
    .describe = describe,
};
