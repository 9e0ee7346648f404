/* AN32183A, from its datasheet, whose operation sections the comments name. */
#include "backends/emulators/panasonic.h"

#include <stdio.h>
#include <string.h>

enum {
    SIDE = 9,
    DOTS = SIDE * SIDE,
    SLOT_CLOCKS = 255,
    GAP_CLOCKS = 4,
    RESET_US = 5000,

    RST = 0x01,
    POWERCNT = 0x02,
    OPTION = 0x04,
    MTXON = 0x05,
    PWMEN = 0x06,
    MLDEN = 0x11,
    MLDEN_LAST = 0x1B,
    MLDMODE = 0x2A,
    THOLD = 0x2B,
    CONSTX = 0x2C,
    CONSTY = 0x2E,
    MASKY = 0x30,
    SLPTIME = 0x32,
    MLDCOM = 0x33,
    SCANSET = 0x36,
    DT = 0x40,
    BRT_SDT = 0x91,
    MAP_END = BRT_SDT + DOTS,

    SRST = 0x01,
    RAMRST = 0x02,
    CLOCK_BITS = 0x03,
    MLDACT = 0x04,
    IMAX_RESERVED = 0x10,
    FADTIM = 0x10
};

typedef struct an32183a {
    dwk_emulator chip;
    uint8_t map[MAP_END];
    uint8_t pointer;
    uint64_t remainder;
    dwk_slope slopes[DOTS];
} an32183a;

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    (void)setup;
    return dwk_panasonic_shape(SIDE, 255 / 256.0);
}

static void reset(dwk_emulator *chip)
{
    an32183a *self = (an32183a *)chip;
    self->map[MTXON] = 0x1E;
    self->map[MLDCOM] = 0x03;
    self->map[SCANSET] = 0x08;
}

/* The bits of a register that exist; 0 for a reserved one. */
static uint8_t bits_of(unsigned address)
{
    static const uint8_t sparse[DT] = {
        [RST] = 0x03,        [POWERCNT] = 0x01,   [OPTION] = 0x0F, [MTXON] = 0x0F,     [MLDEN - 1] = 0x01,
        [MLDEN_LAST] = 0x01, [MLDMODE] = 0x0F,    [THOLD] = 0xFF,  [CONSTX] = 0x3F,    [CONSTX + 1] = 0x0F,
        [CONSTY] = 0x3F,     [CONSTY + 1] = 0x07, [MASKY] = 0x3F,  [MASKY + 1] = 0x07, [SLPTIME] = 0x1F,
        [MLDCOM] = 0x07,     [SCANSET] = 0x0F};
    if (address >= DT) {
        return address < BRT_SDT ? 0xFF : 0xF7;
    }
    return sparse[address] || address < PWMEN || address > MLDEN_LAST ? sparse[address] : 0xFF;
}

static bool is_on(const an32183a *self)
{
    return self->map[MTXON] & 1;
}

static uint32_t scanned_columns(const an32183a *self)
{
    return self->map[SCANSET] < SIDE ? self->map[SCANSET] + 1U : SIDE;
}

static dwk_slope_setting slope_setting(const an32183a *self, uint32_t cell)
{
    return (dwk_slope_setting){.is_on = is_on(self),
                               .is_pwm = dwk_emulator_bit(self->map + PWMEN, cell),
                               .falls_slowly = self->map[SLPTIME] & FADTIM,
                               .sdt = self->map[BRT_SDT + cell] & 7U,
                               .hold = self->map[SLPTIME] & 3U,
                               .rest = dwk_emulator_field(self->map[SLPTIME], 2, 2),
                               .target = self->map[DT + cell],
                               .top = 255};
}

static void run_slopes(an32183a *self, uint32_t first, uint32_t count, uint64_t frames)
{
    for (uint32_t cell = first; cell < first + count; cell++) {
        dwk_slope_setting setting = slope_setting(self, cell);
        dwk_slope_run(&self->slopes[cell], &setting, frames);
    }
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    an32183a *self = (an32183a *)chip;
    uint32_t frame_clocks = scanned_columns(self) * (SLOT_CLOCKS + GAP_CLOCKS);
    uint32_t rate = dwk_panasonic_clock_rate(chip, self->map[OPTION]);
    uint64_t frames =
        is_on(self) ? dwk_panasonic_frames(&self->remainder, elapsed_ns, rate, frame_clocks) : 0;
    if (frames) {
        run_slopes(self, 0, DOTS, frames);
    }
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_RESET) {
        dwk_emulator_reset(chip);
        dwk_emulator_pause(chip, chip->pins[pin] ? RESET_US : 0, "NRST rose");
    }
}

static dwk_emulator_clock clock_use(const dwk_emulator *chip)
{
    const an32183a *self = (const an32183a *)chip;
    return dwk_panasonic_clock(chip, self->map[OPTION] & CLOCK_BITS, is_on(self), self->map[POWERCNT]);
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)is_read;
    return !chip->setup.is_spi && address == chip->setup.address &&
           dwk_emulator_check_pin(chip, DWK_EMULATOR_RESET, "NRST") && dwk_emulator_check_pause(chip);
}

static bool check_register(an32183a *self, unsigned address)
{
    if (address >= MAP_END || !bits_of(address)) {
        dwk_emulator_complain(&self->chip, "register %02Xh is reserved; leave it out of the transfer",
                              address);
        return false;
    }
    return true;
}

static void write_register(an32183a *self, unsigned address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    if (address == RST && (value & SRST)) {
        dwk_emulator_reset(chip);
        return;
    }
    if (address == RST && (value & RAMRST)) {
        memset(self->map + DT, 0, MAP_END - DT);
    } else if (address != RST) {
        self->map[address] = (uint8_t)((value & bits_of(address)) | (address == MTXON ? IMAX_RESERVED : 0));
    }
    if (address >= DT) {
        dwk_emulator_touch(chip, (address - DT) % DOTS, 1);
        run_slopes(self, (address - DT) % DOTS, 1, 0);
        return;
    }
    if (address >= PWMEN && address <= MLDEN_LAST) {
        uint32_t first = (address - (address < MLDEN ? PWMEN : MLDEN)) * 8;
        dwk_emulator_touch(chip, first, first + 8 > DOTS ? DOTS - first : 8);
    } else if (address == OPTION || address == THOLD || address == MLDMODE) {
        /* MLDMODE comes before THOLD, so one burst may pass through a bar meter with the old threshold. */
        dwk_melody_check(chip, self->map[OPTION] & MLDACT, self->map[OPTION] & CLOCK_BITS, self->map[THOLD],
                         address != MLDMODE && self->map[MLDMODE]);
    }
    run_slopes(self, 0, DOTS, 0);
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    an32183a *self = (an32183a *)chip;
    if (chip->position == 0) {
        self->pointer = byte;
        return true;
    }
    uint8_t address = self->pointer++;
    if (check_register(self, address)) {
        write_register(self, address, byte);
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    an32183a *self = (an32183a *)chip;
    uint8_t address = self->pointer++;
    return check_register(self, address) ? self->map[address] : 0;
}

/* 8.4 and 8.5: the share of the time for which the melody input lets a dot conduct. */
static double melody_gate(const an32183a *self, uint32_t cell)
{
    static const uint8_t bar_bits[SIDE] = {1, 2, 0, 0, 0, 0, 0, 4, 8};
    static const uint8_t bar_thresholds[SIDE] = {8, 8, 7, 6, 5, 4, 3, 2, 1};
    if ((self->map[OPTION] & (MLDACT | CLOCK_BITS)) != MLDACT) {
        return 1;
    }
    if (self->map[MLDMODE] & bar_bits[cell % SIDE]) {
        return dwk_melody_thresholds(&self->chip) >= bar_thresholds[cell / SIDE];
    }
    double compensation = self->map[MLDCOM] * 1.935 / 106.08; /* a step and a scan slot, in microseconds */
    return dwk_emulator_bit(self->map + MLDEN, cell)
               ? dwk_melody_gate(&self->chip, self->map[THOLD], compensation)
               : 1;
}

/* Constant-current pins Z1 to Z9 take the current of A1 to A9, and Z10 that of I1. */
static uint32_t setting_cell(uint32_t cell)
{
    return cell < DOTS ? cell : cell - DOTS < SIDE ? cell - DOTS : DOTS - SIDE;
}

static dwk_emulator_dot drive(const dwk_emulator *chip, uint32_t cell)
{
    const an32183a *self = (const an32183a *)chip;
    double peak_ma =
        7.5 * ((self->map[MTXON] >> 1 & 7) + 1) * (self->map[BRT_SDT + setting_cell(cell)] >> 4) / 15;
    if (cell >= DOTS) {
        return dwk_emulator_scanned(peak_ma, 1, 1);
    }
    dwk_slope_setting setting = slope_setting(self, cell);
    return dwk_emulator_scanned(
        peak_ma, dwk_slope_duty(&self->slopes[cell], &setting, 256) * melody_gate(self, cell), 1);
}

static uint32_t pin_mask(const an32183a *self, unsigned address)
{
    return self->map[address] | (uint32_t)self->map[address + 1] << 6;
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const an32183a *self = (const an32183a *)chip;
    dwk_panasonic_scan scan = {.columns = scanned_columns(self),
                               .constant_sinks = pin_mask(self, CONSTX),
                               .high_switches = pin_mask(self, CONSTY),
                               .off_switches = pin_mask(self, MASKY),
                               .drive = drive};
    return is_on(self) ? dwk_panasonic_dot(chip, &scan, cell) : (dwk_emulator_dot){0};
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const an32183a *self = (const an32183a *)chip;
    uint32_t own = setting_cell(cell);
    dwk_slope_setting setting = slope_setting(self, own);
    snprintf(text, size, "DT %u, BRT %u, SDT %u, IMAX %u, %s%s", setting.target,
             (unsigned)self->map[BRT_SDT + own] >> 4, setting.sdt, dwk_emulator_field(self->map[MTXON], 1, 3),
             cell < DOTS ? dwk_slope_mode(&setting) : "pin",
             dwk_emulator_bit(self->map + MLDEN, own) ? ", melody" : "");
}

const dwk_emulator_model dwk_an32183a_emulator = {
    .size = sizeof(an32183a),
    .shutdown_celsius = 150,
    .restart_celsius = 150,
    .heat_resets = true,
    .shape = shape,
    .find_cell = dwk_panasonic_find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .pin_changed = pin_changed,
    .run = run,
    .clock = clock_use,
    .dot = dot,
    .describe = describe,
};
