/* LP5860, 1, 2, 4, 6 and 8 and their T parts, from the LP5866's datasheet, whose sections the comments name.
 */
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SINKS = 18,
    MAX_LINES = 11,
    MAX_DOTS = SINKS * MAX_LINES,
    GROUP_BYTES = 5, /* a line */
    BITMAP_BYTES = 3,

    CHIP_EN = 0x000,
    DEV_INITIAL = 0x001,
    DEV_CONFIG1 = 0x002,
    DEV_CONFIG2 = 0x003,
    DEV_CONFIG3 = 0x004,
    GLOBAL_BRI = 0x005,
    GROUP_BRI = 0x006,
    COLOR_CURRENT = 0x009,
    DOT_GRP_SEL = 0x00C,
    DOT_ONOFF = 0x043,
    FAULT_STATE = 0x064,
    DOT_LOD = 0x065,
    DOT_LSD = 0x086,
    LOD_CLEAR = 0x0A7,
    LSD_CLEAR = 0x0A8,
    RESET = 0x0A9,
    DC = 0x100,
    PWM_BRI = 0x200,
    MAP_END = PWM_BRI + 2 * MAX_DOTS,

    LP5861_FIXED_BITS = 0x58, /* of Dev_initial */
    PWM_FRE = 0x01,
    PWM_PHASE_SHIFT = 0x02,
    PWM_SCALE_MODE = 0x04,
    SW_BLK = 0x08,
    LOD_REMOVAL = 0x02,
    GLOBAL_LOD = 0x02,
    GLOBAL_LSD = 0x01,

    BROADCAST = 0x54,
    POR_US = 500,
    CHIP_EN_US = 100,
    VSYNC_US = 200
};

/* The datasheet gives the exponential scale only as a figure. */
#define ASSUMED_EXPONENT 2.2

typedef struct lp586x {
    dwk_emulator chip;
    uint8_t map[MAP_END];
    uint8_t held_pwm[2 * MAX_DOTS]; /* what the last VSYNC latched */
    uint8_t held_config3;           /* what the last rise of Chip_EN latched */
    uint16_t pointer;
    bool is_reading;
    uint64_t latch_ns; /* when a VSYNC pulse will have been long enough; 0 if none is under way */
    uint64_t faulty_ns[MAX_DOTS];
} lp586x;

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    uint32_t digit = (uint32_t)(setup->type[strlen("lp586")] - '0');
    uint32_t lines = digit ? digit : MAX_LINES;
    return (dwk_emulator_shape){lines, SINKS, lines * SINKS, 1};
}

static bool is_t_part(const dwk_emulator *chip)
{
    return strchr(chip->setup.type, 't') != NULL;
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    int32_t line = dwk_emulator_scan(&name, "L", 0, (int32_t)chip->shape.rows - 1);
    int32_t sink = dwk_emulator_scan(&name, "-CS", 0, SINKS - 1);
    return line < 0 || sink < 0 || *name ? -1 : line * SINKS + sink;
}

/* Where a cell's bit is in the on/off, open and short registers. */
static uint32_t bit_of(uint32_t cell)
{
    return cell / SINKS * BITMAP_BYTES * 8 + cell % SINKS;
}

static void reset(dwk_emulator *chip)
{
    lp586x *self = (lp586x *)chip;
    self->map[DEV_INITIAL] = 0x5E;
    self->map[DEV_CONFIG3] = self->held_config3 = 0x47;
    memset(self->map + GLOBAL_BRI, 0xFF, 4);
    memset(self->map + COLOR_CURRENT, 0x40, 3);
    memset(self->map + DC, 0x80, MAX_DOTS);
    for (uint32_t cell = 0; cell < MAX_DOTS; cell++) {
        dwk_emulator_put_bit(self->map + DOT_ONOFF, bit_of(cell), true);
    }
}

static unsigned refresh_mode(const lp586x *self)
{
    unsigned field = dwk_emulator_field(self->map[DEV_INITIAL], 1, 2);
    return field < 2 ? field + 1 : 3;
}

static uint32_t scanned_lines(const lp586x *self)
{
    uint32_t lines = dwk_emulator_field(self->map[DEV_INITIAL], 3, 4);
    return lines >= 1 && lines <= self->chip.shape.rows ? lines : self->chip.shape.rows;
}

static unsigned group_of(const lp586x *self, uint32_t cell)
{
    uint32_t sink = cell % SINKS;
    return dwk_emulator_field(self->map[DOT_GRP_SEL + cell / SINKS * GROUP_BYTES + sink / 4], sink % 4 * 2,
                              2);
}

static unsigned shown_pwm(const lp586x *self, uint32_t cell)
{
    switch (refresh_mode(self)) {
    case 1:
        return self->map[PWM_BRI + cell];
    case 2:
        return self->held_pwm[cell];
    default:
        return self->held_pwm[2 * cell] | (unsigned)self->held_pwm[2 * cell + 1] << 8;
    }
}

static unsigned shown_mc(const lp586x *self)
{
    return dwk_emulator_field(refresh_mode(self) == 1 ? self->map[DEV_CONFIG3] : self->held_config3, 1, 3);
}

static unsigned color_current(const lp586x *self, uint32_t cell)
{
    return self->map[COLOR_CURRENT + cell % 3] & 0x7FU;
}

static bool is_removed(const lp586x *self, uint32_t cell)
{
    return (self->map[DEV_CONFIG2] & LOD_REMOVAL) && dwk_emulator_bit(self->map + DOT_LOD, bit_of(cell));
}

/* Equations 3 to 6. */
static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    static const double maximum_ma[2][8] = {{3, 5, 10, 15, 20, 30, 40, 50},
                                            {7.5, 12.5, 25, 37.5, 50, 75, 100, 100}};
    const lp586x *self = (const lp586x *)chip;
    if (!self->map[CHIP_EN] || cell / SINKS >= scanned_lines(self) ||
        !dwk_emulator_bit(self->map + DOT_ONOFF, bit_of(cell)) || is_removed(self, cell)) {
        return (dwk_emulator_dot){0};
    }
    unsigned group = group_of(self, cell);
    double steps = refresh_mode(self) == 3 ? 65535 : 255; /* of the product too; the nearest is assumed */
    double duty = round(shown_pwm(self, cell) * (group ? self->map[GROUP_BRI + group - 1] / 255.0 : 1) *
                        (self->map[GLOBAL_BRI] / 255.0)) /
                  steps;
    if (self->map[DEV_CONFIG1] & PWM_SCALE_MODE) {
        duty = pow(duty, ASSUMED_EXPONENT);
    }
    double peak_ma = maximum_ma[is_t_part(chip)][shown_mc(self)] * (color_current(self, cell) / 127.0) *
                     (self->map[DC + cell] / 255.0);
    return dwk_emulator_scanned(peak_ma, duty, scanned_lines(self));
}

/* Equations 1 and 2. */
static uint64_t sub_period_ns(const lp586x *self)
{
    uint64_t line_ns = self->map[DEV_INITIAL] & PWM_FRE ? 16000 : 8000;
    line_ns += self->map[DEV_CONFIG1] & SW_BLK ? 500 : 1000;
    line_ns += self->map[DEV_CONFIG1] & PWM_PHASE_SHIFT ? 2 * 125 : 0;
    return line_ns * scanned_lines(self);
}

static bool is_tested(const lp586x *self, uint32_t cell)
{
    dwk_emulator_dot drive = dot(&self->chip, cell);
    return drive.duty >= (refresh_mode(self) == 3 ? 6400 / 65535.0 : 25 / 255.0) && drive.peak_ma > 0;
}

static void flag(lp586x *self, uint32_t cell)
{
    bool is_short = self->chip.faults[cell] == DWK_EMULATOR_SHORTED_LED;
    dwk_emulator_put_bit(self->map + (is_short ? DOT_LSD : DOT_LOD), bit_of(cell), true);
    self->map[FAULT_STATE] |= is_short ? GLOBAL_LSD : GLOBAL_LOD;
}

/* Dots with no LED are many, so they are looked at only when the flags are read. */
static void flag_empty_dots(lp586x *self)
{
    for (uint32_t cell = 0; cell < self->chip.shape.cells; cell++) {
        if (self->chip.faults[cell] == DWK_EMULATOR_NO_LED && is_tested(self, cell)) {
            flag(self, cell);
        }
    }
}

/* 8.3.7: a fault is flagged once its dot has been driven hard enough for four sub-periods. */
static void detect(lp586x *self, uint64_t elapsed_ns)
{
    for (uint32_t cell = 0; self->chip.fault_count && cell < self->chip.shape.cells; cell++) {
        bool is_seen = dwk_emulator_is_broken(self->chip.faults[cell]) && is_tested(self, cell);
        self->faulty_ns[cell] = is_seen ? self->faulty_ns[cell] + elapsed_ns : 0;
        if (self->faulty_ns[cell] >= 4 * sub_period_ns(self)) {
            flag(self, cell);
        }
    }
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    lp586x *self = (lp586x *)chip;
    if (self->latch_ns && chip->now_ns >= self->latch_ns) {
        uint64_t since_latch_ns = chip->now_ns - self->latch_ns;
        detect(self, elapsed_ns - since_latch_ns);
        memcpy(self->held_pwm, self->map + PWM_BRI, sizeof self->held_pwm);
        self->latch_ns = 0;
        elapsed_ns = since_latch_ns;
    }
    detect(self, elapsed_ns);
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    lp586x *self = (lp586x *)chip;
    bool is_high = chip->pins[pin];
    if (pin == DWK_EMULATOR_ENABLE) {
        dwk_emulator_reset(chip);
        dwk_emulator_pause(chip, is_high ? POR_US : 0, "VIO_EN rose");
    } else if (pin == DWK_EMULATOR_VSYNC && is_high && self->map[CHIP_EN] && refresh_mode(self) > 1) {
        self->latch_ns = chip->now_ns + VSYNC_US * DWK_NS_PER_US;
        dwk_emulator_time(chip, VSYNC_US * DWK_NS_PER_US);
    } else if (pin == DWK_EMULATOR_VSYNC && self->latch_ns) {
        dwk_emulator_complain(chip, "the VSYNC pulse is too short to latch the frame; hold it high for %d us",
                              VSYNC_US);
        self->latch_ns = 0;
    }
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    lp586x *self = (lp586x *)chip;
    unsigned base = address & ~3U;
    bool is_mine = chip->setup.is_spi ? chip->is_selected
                                      : base == chip->setup.address || (base == BROADCAST && !is_read);
    if (!is_mine || !dwk_emulator_check_pin(chip, DWK_EMULATOR_ENABLE, "VIO_EN")) {
        return false;
    }
    if (!chip->setup.is_spi) {
        self->pointer = (uint16_t)((address & 3U) << 8 | (self->pointer & 0xFFU));
    }
    self->is_reading = is_read;
    return dwk_emulator_check_pause(chip) || self->map[CHIP_EN];
}

/* Whether the register at the pointer can be reached now. */
static bool check_access(lp586x *self)
{
    dwk_emulator *chip = &self->chip;
    unsigned address = self->pointer;
    if (!(address <= RESET || (address >= DC && address < DC + MAX_DOTS) ||
          (address >= PWM_BRI && address < MAP_END))) {
        dwk_emulator_complain(chip, "there is no register %03Xh; check the address and the burst's length",
                              address);
        return false;
    }
    if (!self->map[CHIP_EN] && address != CHIP_EN && address != RESET) {
        if (!chip->lost_power) {
            dwk_emulator_complain(chip, "register %03Xh is out of reach in standby; set Chip_EN first",
                                  address);
        }
        return false;
    }
    dwk_emulator_check_pause(chip);
    return true;
}

static void touch_bank(lp586x *self, unsigned offset, unsigned line_bytes, unsigned dots_a_byte)
{
    unsigned sink = offset % line_bytes * dots_a_byte;
    dwk_emulator_touch(&self->chip, offset / line_bytes * SINKS + sink,
                       sink + dots_a_byte > SINKS ? SINKS - sink : dots_a_byte);
}

static void clear_faults(lp586x *self, unsigned bitmap, uint8_t flag)
{
    memset(self->map + bitmap, 0, (size_t)MAX_LINES * BITMAP_BYTES);
    memset(self->faulty_ns, 0, sizeof self->faulty_ns);
    self->map[FAULT_STATE] &= (uint8_t)~flag;
}

/* The registers from Fault_state to Reset, which hold nothing that is written. */
static void write_command(lp586x *self, unsigned address, uint8_t value)
{
    if (address == RESET && value == 0xFF) {
        dwk_emulator_reset(&self->chip);
    } else if (address == LOD_CLEAR && (value & 0x0F) == 0x0F) {
        clear_faults(self, DOT_LOD, GLOBAL_LOD);
    } else if (address == LSD_CLEAR && (value & 0x0F) == 0x0F) {
        clear_faults(self, DOT_LSD, GLOBAL_LSD);
    } else if (address < LOD_CLEAR) {
        dwk_emulator_complain(&self->chip, "register %03Xh is read-only; do not write it", address);
    }
}

static void write_register(lp586x *self, unsigned address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    if (address >= PWM_BRI) {
        if (chip->pins[DWK_EMULATOR_VSYNC] && refresh_mode(self) > 1) {
            dwk_emulator_complain(chip, "PWM is written while VSYNC is high; end the pulse first");
        }
        dwk_emulator_touch(chip, (address - PWM_BRI) / (refresh_mode(self) == 3 ? 2 : 1), 1);
    } else if (address >= DC) {
        dwk_emulator_touch(chip, address - DC, 1);
    } else if (address >= FAULT_STATE) {
        write_command(self, address, value);
        return;
    } else if (address >= DOT_ONOFF) {
        touch_bank(self, address - DOT_ONOFF, BITMAP_BYTES, 8);
    } else if (address >= DOT_GRP_SEL) {
        touch_bank(self, address - DOT_GRP_SEL, GROUP_BYTES, 4);
    } else if (address == DEV_INITIAL && chip->shape.rows == 1) {
        value = (value & 0x07) | LP5861_FIXED_BITS; /* SNVSC54, table 8-11 */
    } else if (address == DEV_INITIAL &&
               (dwk_emulator_field(value, 3, 4) == 0 || dwk_emulator_field(value, 3, 4) > chip->shape.rows)) {
        dwk_emulator_complain(chip, "Max_Line_Num is %u; write 1 to %u", dwk_emulator_field(value, 3, 4),
                              (unsigned)chip->shape.rows);
    } else if (address == DEV_CONFIG3 && is_t_part(chip) && dwk_emulator_field(value, 1, 3) == 7) {
        dwk_emulator_complain(chip, "Maximum_Current is 7, which a T part lacks; write 0 to 6");
    } else if (address == CHIP_EN) {
        value &= 1;
        if (value && !self->map[CHIP_EN]) {
            self->held_config3 = self->map[DEV_CONFIG3];
            chip->lost_power = false;
            dwk_emulator_pause(chip, CHIP_EN_US, "Chip_EN was set");
        }
    }
    self->map[address] = value;
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    lp586x *self = (lp586x *)chip;
    uint32_t header = chip->setup.is_spi ? 2 : 1;
    if (chip->position == 0) {
        self->pointer =
            (uint16_t)(chip->setup.is_spi ? (unsigned)byte << 2 : (self->pointer & 0x300U) | byte);
    } else if (chip->position < header) {
        self->pointer |= byte >> 6;
        self->is_reading = !(byte & 0x20);
    } else if (self->is_reading) {
        if (byte != 0x00 && byte != 0xFF) {
            dwk_emulator_complain(chip, "data follows a read header; set bit 5 of the second byte to write");
        }
    } else {
        if (self->pointer == 0x300 && chip->position > header) {
            dwk_emulator_complain(chip,
                                  "a burst crosses from 2FFh to 300h, which may not carry; split it there");
        }
        if (check_access(self)) {
            write_register(self, self->pointer, byte);
        }
        self->pointer++;
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    lp586x *self = (lp586x *)chip;
    if (!self->is_reading) {
        dwk_emulator_complain(chip, "it is read after a write header; clear bit 5 of the second byte");
        return 0xFF;
    }
    if (self->pointer >= FAULT_STATE && self->pointer < DOT_LSD) {
        flag_empty_dots(self);
    }
    uint8_t value = check_access(self) ? self->map[self->pointer] : 0;
    self->pointer++;
    return value;
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const lp586x *self = (const lp586x *)chip;
    unsigned group = group_of(self, cell);
    char grouping[32] = "";
    if (group) {
        snprintf(grouping, sizeof grouping, ", group %u at %u", group, self->map[GROUP_BRI + group - 1]);
    }
    snprintf(text, size, "PWM %u, DC %u, CC %u, MC %u, global %u%s%s%s%s", shown_pwm(self, cell),
             self->map[DC + cell], color_current(self, cell), shown_mc(self), self->map[GLOBAL_BRI], grouping,
             dwk_emulator_bit(self->map + DOT_ONOFF, bit_of(cell)) ? "" : ", off",
             is_removed(self, cell) ? ", removed as open" : "", self->map[CHIP_EN] ? "" : ", standby");
}

const dwk_emulator_model dwk_lp586x_emulator = {
    .size = sizeof(lp586x),
    .shutdown_celsius = 160,
    .restart_celsius = 145,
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
