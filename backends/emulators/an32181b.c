/* AN32181B: its registers, interfaces and light. */
#include "backends/emulators/an32181b.h"

#include <stdio.h>
#include <string.h>

enum {
    RESET_US = 3000,
    SRST = 0x01,
    CLOCK_BITS = 0x03,
    OSCEN = 0x04,
    FADTIM = 0x80,
    PWMEN = 0x40,
    YMSKVAL = 0x10,
    MELODY_MODE = 2,
    SCROLL_MODE = 3,
    BURST_OR_READ = 0x80 /* in the register address: the first on I2C, the second on SPI */
};

#define DETECTION_NS (UINT64_C(1250) * SIDE * COLUMN_CLOCKS / 3)

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    (void)setup;
    return dwk_panasonic_shape(SIDE, 1);
}

static void reset(dwk_emulator *chip)
{
    dwk_an32181b *self = (dwk_an32181b *)chip;
    self->map[CLKCTL] = 0x78;
    self->map[INTMSK] = 0x0F;
    self->map[SCANSET] = 0x0B;
}

/* The bits of a register that exist; 0 for a reserved one. */
static uint8_t bits_of(unsigned address)
{
    static const struct {
        uint8_t last, bits;
    } runs[] = {{RST, 0x07},      {CLKCTL - 1, 0}, {CLKCTL, 0xFF},     {MTXON, 0x0F},       {FRMSEL, 0x01},
                {THOLD, 0xFF},    {MELODY, 0x7F},  {INTMSK, 0x0F},     {DETECT, 0x01},      {LEDON, 0xFF},
                {LED0 - 1, 0x7F}, {LED0, 0xFF},    {LEDSEL - 1, 0x7F}, {SCROLL1 - 1, 0x77}, {SCROLL1, 0x7F},
                {SCROLL2, 0x07},  {XCONST, 0xFF},  {XCONST + 1, 0x1F}, {YMSK, 0xFF},        {YMSK + 1, 0x1F},
                {SCANSET - 1, 0}, {SCANSET, 0x0F}};
    for (size_t i = 0; i < sizeof runs / sizeof runs[0]; i++) {
        if (address <= runs[i].last) {
            return runs[i].bits;
        }
    }
    return 0;
}

static bool is_on(const dwk_an32181b *self)
{
    return (self->map[MTXON] & 1) && !self->map[DETECT];
}

static unsigned matrix_mode(const dwk_an32181b *self)
{
    return dwk_emulator_field(self->map[MTXON], 1, 2);
}

static uint32_t scanned_columns(const dwk_an32181b *self)
{
    return self->map[SCANSET] < SIDE && matrix_mode(self) != SCROLL_MODE ? self->map[SCANSET] + 1U : SIDE;
}

/* `driver` counts from 0 for the datasheet's driver 1. */
static dwk_slope_setting slope_setting(const dwk_an32181b *self, unsigned driver)
{
    return (dwk_slope_setting){.is_on = is_on(self) && dwk_emulator_bit(self->map + LEDON, driver),
                               .is_pwm = self->map[PWMCTL + driver] & PWMEN,
                               .falls_slowly = self->map[LEDON] & FADTIM,
                               .sdt = dwk_emulator_field(self->map[LED0 + 1 + driver], 4, 3),
                               .hold = dwk_emulator_field(self->map[LED0], 6, 2),
                               .rest = dwk_emulator_field(self->map[LED0], 4, 2),
                               .target = self->map[PWMCTL + driver] & 0x3FU,
                               .top = 64};
}

static void run_slopes(dwk_an32181b *self, uint64_t frames)
{
    for (unsigned driver = 0; driver < DRIVERS; driver++) {
        dwk_slope_setting setting = slope_setting(self, driver);
        dwk_slope_run(&self->slopes[driver], &setting, frames);
    }
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    dwk_an32181b *self = (dwk_an32181b *)chip;
    uint32_t frame_clocks = scanned_columns(self) * COLUMN_CLOCKS;
    uint32_t rate = dwk_panasonic_clock_rate(chip, self->map[CLKCTL]);
    uint64_t frames =
        is_on(self) ? dwk_panasonic_frames(&self->remainder, elapsed_ns, rate, frame_clocks) : 0;
    if (frames) {
        run_slopes(self, frames);
    }
    if (self->scroll.is_running) {
        dwk_an32181b_run_scroll(self, elapsed_ns);
    }
    if (self->detection_end_ns && chip->now_ns >= self->detection_end_ns) {
        self->detection_end_ns = 0;
        dwk_an32181b_finish_detection(self);
    }
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_RESET) {
        dwk_emulator_reset(chip);
        dwk_emulator_pause(chip, chip->pins[pin] ? RESET_US : 0, "NRST rose");
    }
}

static bool interrupts(const dwk_emulator *chip)
{
    const dwk_an32181b *self = (const dwk_an32181b *)chip;
    return (self->map[INTREG] & ~self->map[INTMSK]) != 0;
}

static dwk_emulator_clock clock_use(const dwk_emulator *chip)
{
    const dwk_an32181b *self = (const dwk_an32181b *)chip;
    return dwk_panasonic_clock(chip, self->map[CLKCTL] & CLOCK_BITS,
                               (self->map[MTXON] & 1) || self->map[DETECT], self->map[CLKCTL] & OSCEN);
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    ((dwk_an32181b *)chip)->is_reading = is_read;
    return (chip->setup.is_spi ? chip->is_selected : address == chip->setup.address) &&
           dwk_emulator_check_pin(chip, DWK_EMULATOR_RESET, "NRST") && dwk_emulator_check_pause(chip);
}

/* The register that the next data byte belongs to, or -1 after a complaint. */
static int next_register(dwk_an32181b *self)
{
    uint8_t address = self->pointer;
    if (self->chip.setup.is_spi && self->chip.position != 1) {
        dwk_emulator_complain(&self->chip, "an SPI frame is not 16 bits; send one register for each select");
        return -1;
    }
    self->pointer = (uint8_t)((address + self->increments) % MAP_END);
    if (!bits_of(address)) {
        dwk_emulator_complain(&self->chip, "register %02Xh is reserved; leave it out of the transfer",
                              address);
        return -1;
    }
    return address;
}

static void write_frame(dwk_an32181b *self, unsigned offset, uint8_t value)
{
    bool is_scrolling = self->scroll.is_running;
    self->frames[is_scrolling ? !self->scroll.incoming : self->map[FRMSEL]][offset] = value;
    if (is_scrolling && offset == FRAME_BYTES - 1) {
        self->map[INTREG] &= (uint8_t)~FRMINT;
    }
    dwk_emulator_touch(&self->chip, offset * 8, 8);
}

static void write_reset(dwk_an32181b *self, uint8_t value)
{
    for (unsigned frame = 0; frame < 2; frame++) {
        if (value >> (1 + frame) & 1) {
            memset(self->frames[frame], 0, FRAME_BYTES);
        }
    }
    if (value & SRST) {
        dwk_emulator_reset(&self->chip);
    }
}

static void write_setting(dwk_an32181b *self, unsigned address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    self->map[address] = address == INTREG ? self->map[INTREG] & value : value;
    if (address == DETECT) {
        self->detection_end_ns = value ? chip->now_ns + DETECTION_NS : 0;
        dwk_emulator_time(chip, value ? DETECTION_NS : 0);
    }
    if ((address == DETECT || address == MTXON) && self->map[DETECT] && (self->map[MTXON] & 1)) {
        dwk_emulator_complain(chip, "MTXON and DETECT are both set; clear one before setting the other");
    }
    if (address == CLKCTL || address == MTXON || address == THOLD || address == MELODY) {
        /* THOLD comes before MELODY, so one burst may pass through the old bar meter with a threshold. */
        dwk_melody_check(chip, matrix_mode(self) == MELODY_MODE, self->map[CLKCTL] & CLOCK_BITS,
                         self->map[THOLD], address != THOLD && (self->map[MELODY] & 0x0F));
    }
    dwk_an32181b_set_scrolling(self, is_on(self) && matrix_mode(self) == SCROLL_MODE);
    run_slopes(self, 0);
}

static void write_register(dwk_an32181b *self, unsigned address, uint8_t value)
{
    if (address == RST) {
        write_reset(self, value);
    } else if (address >= FRAME && address < FRAME + FRAME_BYTES) {
        write_frame(self, address - FRAME, value);
    } else if (address >= LEDSEL && address < SCROLL1) {
        self->map[address] = value;
        dwk_emulator_touch(&self->chip, (address - LEDSEL) * 2, 2);
    } else {
        write_setting(self, address, value);
    }
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    dwk_an32181b *self = (dwk_an32181b *)chip;
    if (chip->position == 0) {
        self->pointer = byte % MAP_END;
        self->is_reading = chip->setup.is_spi && (byte & BURST_OR_READ);
        self->increments = !chip->setup.is_spi && (byte & BURST_OR_READ);
        if (self->increments && !chip->setup.burst) {
            dwk_emulator_complain(chip, "bit 7 of the register address is not documented; clear it, or give "
                                        "the chip 'burst: true'");
        }
        return true;
    }
    int address = next_register(self);
    if (address >= 0 && !self->is_reading) {
        write_register(self, (unsigned)address, byte & bits_of((unsigned)address));
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    dwk_an32181b *self = (dwk_an32181b *)chip;
    int address = next_register(self);
    if (!self->is_reading) {
        dwk_emulator_complain(chip, "it is read after a write header; set bit 7 of the address");
    } else if (address == RST || address == DETECT || (address >= FRAME && address < FRAME + FRAME_BYTES)) {
        dwk_emulator_complain(chip, "register %02Xh is write-only; do not read it", (unsigned)address);
    } else if (address >= 0) {
        return self->map[address];
    }
    return 0;
}

static void stop(dwk_emulator *chip)
{
    if (chip->setup.is_spi && chip->position == 1) {
        dwk_emulator_complain(chip, "an SPI frame ends after 8 bits; send the address and the data together");
    }
}

/* 10.4 and 10.5: the share of the time for which the melody input lets a dot conduct. */
static double melody_gate(const dwk_an32181b *self, uint32_t cell)
{
    static const uint8_t bar_bits[SIDE] = {1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 4, 8};
    static const uint8_t bar_thresholds[SIDE] = {8, 7, 6, 5, 4, 4, 3, 3, 2, 2, 1, 1};
    if (matrix_mode(self) != MELODY_MODE || (self->map[CLKCTL] & CLOCK_BITS)) {
        return 1;
    }
    if (self->map[MELODY] & bar_bits[cell % SIDE]) {
        return dwk_melody_thresholds(&self->chip) >= bar_thresholds[cell / SIDE];
    }
    double compensation = (self->map[MELODY] >> 4) / 8.0;
    return dwk_emulator_bit(self->frames[1], cell)
               ? dwk_melody_gate(&self->chip, self->map[THOLD], compensation)
               : 1;
}

static bool is_shown(const dwk_an32181b *self, uint32_t cell)
{
    return dwk_emulator_bit(
        self->scroll.is_running ? self->scroll.shown : self->frames[matrix_mode(self) == 1], cell);
}

/* 1 to 7, or 0 for constant current, which is all that scroll mode has. */
static unsigned driver_of(const dwk_an32181b *self, uint32_t cell)
{
    return self->scroll.is_running ? 0 : dwk_an32181b_selection(self, cell);
}

static double imax_ma(const dwk_an32181b *self)
{
    return (self->map[CLKCTL] >> 3 & 15) * (self->map[CLKCTL] & 0x80 ? 4 : 2);
}

static dwk_emulator_dot drive(const dwk_emulator *chip, uint32_t cell)
{
    const dwk_an32181b *self = (const dwk_an32181b *)chip;
    if (cell >= DOTS || !is_shown(self, cell)) {
        return dwk_emulator_scanned(imax_ma(self), cell >= DOTS, 1);
    }
    unsigned driver = driver_of(self, cell);
    double duty = ((self->map[LED0 + driver] & 15) + 1) / 16.0 * melody_gate(self, cell);
    if (driver) {
        dwk_slope_setting setting = slope_setting(self, driver - 1);
        duty *= dwk_slope_duty(&self->slopes[driver - 1], &setting, 64);
    }
    return dwk_emulator_scanned(imax_ma(self), duty, 1);
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const dwk_an32181b *self = (const dwk_an32181b *)chip;
    uint32_t masked = self->map[YMSK] | (self->map[YMSK + 1] & 0x0FU) << 8;
    bool masks_off = self->map[YMSK + 1] & YMSKVAL;
    dwk_panasonic_scan scan = {.columns = scanned_columns(self),
                               .constant_sinks = self->map[XCONST] | (uint32_t)self->map[XCONST + 1] << 8,
                               .high_switches = masks_off ? 0 : masked,
                               .off_switches = masks_off ? masked : 0,
                               .drive = drive};
    return is_on(self) ? dwk_panasonic_dot(chip, &scan, cell) : (dwk_emulator_dot){0};
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const dwk_an32181b *self = (const dwk_an32181b *)chip;
    unsigned driver = cell < DOTS ? driver_of(self, cell) : 0;
    if (cell >= DOTS || !is_on(self) || !is_shown(self, cell)) {
        snprintf(text, size, "%s, IMAX %g mA", cell >= DOTS ? "pin" : "off", imax_ma(self));
    } else if (driver) {
        dwk_slope_setting setting = slope_setting(self, driver - 1);
        snprintf(text, size, "driver %u: DT %u, BRT %u, SDT %u, %s, IMAX %g mA", driver, setting.target,
                 self->map[LED0 + driver] & 15U, setting.sdt, dwk_slope_mode(&setting), imax_ma(self));
    } else {
        snprintf(text, size, "constant, BRT0 %u, IMAX %g mA", self->map[LED0] & 15U, imax_ma(self));
    }
}

const dwk_emulator_model dwk_an32181b_emulator = {
    .size = sizeof(dwk_an32181b),
    .shutdown_celsius = 150,
    .restart_celsius = 150,
    .heat_resets = true,
    .shape = shape,
    .find_cell = dwk_panasonic_find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .stop = stop,
    .pin_changed = pin_changed,
    .run = run,
    .clock = clock_use,
    .interrupts = interrupts,
    .dot = dot,
    .describe = describe,
};
