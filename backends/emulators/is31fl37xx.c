/* IS31FL3733, 3736, 3737, 3741 and 3743A: pages behind a lock. is31fl37xx_parts.c has their maps and figures.
 */
#include "backends/emulators/is31fl37xx_parts.h"
#include "backends/emulators/model.h"

#include <math.h>
#include <stdio.h>

enum {
    PAGES = 5,
    PAGE_BYTES = 256,
    MOST_DOTS = 351,

    INTERRUPT_MASK = 0xF0,
    INTERRUPT_STATUS = 0xF1,
    ID = 0xFC,
    COMMAND = 0xFD,
    WRITE_LOCK = 0xFE,
    UNLOCKED = 0xC5,
    RESET_WORD = 0xAE,

    CONFIGURATION = 0x00,
    GCC = 0x01,
    PULLS = 0x02,
    SSD = 0x01,
    OSD = 0x04,
    SYNC_SLAVE = 2,

    OPEN_TEST = 1, /* as OB and SB in the interrupt status */
    SHORT_TEST = 2,
    AUTO_CLEAR_US = 8000,

    /* Followers are to be set up before their master, so they may be without a clock for a while. */
    CLOCK_PATIENCE_US = 500000
};

typedef struct issi {
    dwk_emulator chip;
    const dwk_issi_part *part;
    double full_ma;
    uint8_t registers[PAGES * PAGE_BYTES];
    uint16_t pwm_at[MOST_DOTS],
        gate_at[MOST_DOTS]; /* in `registers`; the gate is its SL or its on bit's byte */
    uint8_t page, pointer, lock, mask, status;
    uint8_t tests; /* asked for, and not yet done */
    uint64_t detection_end_ns, interrupt_ns, unclocked_ns;
} issi;

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    const dwk_issi_part *part = dwk_issi_find_part(setup->type);
    return (dwk_emulator_shape){part->rows, part->columns, part->rows * part->columns,
                                255.0 / 256 * part->lit_share};
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    return dwk_emulator_find_crossing(chip, name, "SW", "-CS");
}

/* Where in `registers` a role's byte lies. */
static uint16_t locate(const dwk_issi_part *part, dwk_issi_role role, uint32_t byte)
{
    const dwk_issi_run *run = part->runs;
    for (; run->role && (run->role != role || run->first + byte > run->last); run++) {
        byte -= run->role == role ? run->last - run->first + 1U : 0;
    }
    return (uint16_t)(run->page * (uint32_t)PAGE_BYTES + run->first + byte);
}

static uint32_t bit_of(const issi *self, uint32_t cell)
{
    return self->part->bit_of(cell / self->part->columns, cell % self->part->columns);
}

static void reset(dwk_emulator *chip)
{
    issi *self = (issi *)chip;
    const dwk_issi_part *part = self->part = dwk_issi_find_part(chip->setup.type);
    self->full_ma = part->volts / dwk_emulator_kilohms(chip, part->usual_kilohms);
    self->registers[part->function_page * PAGE_BYTES + PULLS] = part->pulls;
    for (uint32_t cell = 0; cell < chip->shape.cells; cell++) {
        const uint32_t byte = part->byte_of(cell / part->columns, cell % part->columns);
        self->pwm_at[cell] = locate(part, DWK_ISSI_PWM, byte);
        self->gate_at[cell] = part->has_scaling ? locate(part, DWK_ISSI_SCALING, byte)
                                                : locate(part, DWK_ISSI_ON, bit_of(self, cell) / 8);
    }
}

static uint8_t setting(const issi *self, uint8_t address)
{
    return self->registers[self->part->function_page * PAGE_BYTES + address];
}

static bool is_running(const issi *self)
{
    return (setting(self, CONFIGURATION) & SSD) && self->chip.pins[DWK_EMULATOR_ENABLE];
}

/* SWS counts down from all lines, and its undefined values mean all. */
static uint32_t scanned_lines(const issi *self)
{
    const uint32_t left_out = self->part->has_scaling ? setting(self, CONFIGURATION) >> 4 : 0;
    return self->part->rows - (left_out < self->part->rows ? left_out : 0);
}

static bool is_driven(const issi *self, uint32_t cell)
{
    return self->part->has_scaling
               ? cell / self->part->columns < scanned_lines(self)
               : dwk_emulator_bit(&self->registers[self->gate_at[cell]], bit_of(self, cell) % 8);
}

static bool runs_with_sync(const issi *self, uint8_t code)
{
    return self->part->sync_master && is_running(self) &&
           setting(self, self->part->sync_address) >> 6 == code;
}

typedef struct sync_wire {
    unsigned masters;
    bool is_excused; /* a chip that may have been the master lost power, which no host can help */
} sync_wire;

/* What the board's other chips put on SYNC. A master that is shut down is assumed to give no clock. */
static sync_wire hear_sync(const issi *self)
{
    sync_wire wire = {0};
    for (const dwk_emulator *chip = self->chip.next; chip != &self->chip; chip = chip->next) {
        if (chip->model == self->chip.model) {
            const issi *other = (const issi *)chip;
            wire.masters += runs_with_sync(other, other->part->sync_master);
            wire.is_excused |= chip->lost_power;
        }
    }
    return wire;
}

static bool is_unclocked(const issi *self)
{
    return runs_with_sync(self, SYNC_SLAVE) && hear_sync(self).masters == 0;
}

/* Follows each change of a function register or of SDB. */
static void apply_settings(issi *self)
{
    dwk_emulator *chip = &self->chip;
    if (!is_running(self)) {
        return;
    }
    chip->lost_power = false;
    if (runs_with_sync(self, self->part->sync_master) && hear_sync(self).masters) {
        dwk_emulator_complain(chip, "two masters drive SYNC; make all chips but one followers");
    }
    if (self->tests && !self->detection_end_ns) {
        if (self->part->detects_at_least_current && setting(self, GCC) != 1) {
            dwk_emulator_complain(chip, "detection starts with GCC at %02Xh; set it to 01h first",
                                  setting(self, GCC));
        }
        self->detection_end_ns = chip->now_ns + self->part->detection_us * DWK_NS_PER_US;
        dwk_emulator_time(chip, self->part->detection_us * DWK_NS_PER_US);
    }
}

/* The bits of dots that are not driven stay as they were. */
static void store_faults(issi *self, uint8_t test)
{
    const dwk_issi_role role = self->part->has_scaling ? DWK_ISSI_FAULT
                               : test == OPEN_TEST     ? DWK_ISSI_OPEN
                                                       : DWK_ISSI_SHORT;
    uint8_t *bits = &self->registers[locate(self->part, role, 0)];
    for (uint32_t cell = 0; cell < self->chip.shape.cells; cell++) {
        if ((self->tests & test) && is_driven(self, cell)) {
            const dwk_emulator_fault fault = self->chip.faults[cell];
            const bool is_found =
                test == OPEN_TEST ? dwk_emulator_tests_open(fault) : fault == DWK_EMULATOR_SHORTED_LED;
            dwk_emulator_put_bit(bits, bit_of(self, cell), is_found);
            self->status |= is_found ? test & self->mask : 0;
        }
    }
}

static void run(dwk_emulator *chip, uint64_t elapsed_ns)
{
    issi *self = (issi *)chip;
    const bool has_no_clock = is_unclocked(self);
    if (self->detection_end_ns && chip->now_ns >= self->detection_end_ns) {
        if (is_running(self) && !has_no_clock) {
            store_faults(self, OPEN_TEST);
            store_faults(self, SHORT_TEST);
        }
        self->interrupt_ns = self->detection_end_ns;
        self->detection_end_ns = self->tests = 0;
    }
    const unsigned iac = self->part->has_scaling ? 0x10 : 0x08;
    if ((self->mask & iac) && chip->now_ns >= self->interrupt_ns + AUTO_CLEAR_US * DWK_NS_PER_US) {
        self->status = 0;
    }
    const uint64_t before_ns = self->unclocked_ns, patience_ns = CLOCK_PATIENCE_US * DWK_NS_PER_US;
    self->unclocked_ns = has_no_clock && !hear_sync(self).is_excused ? before_ns + elapsed_ns : 0;
    if (before_ns < patience_ns && self->unclocked_ns >= patience_ns) {
        dwk_emulator_complain(chip,
                              "it follows SYNC and no master runs, so it is dark; make one chip the master");
    }
}

static bool interrupts(const dwk_emulator *chip)
{
    return ((const issi *)chip)->status != 0;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    (void)pin;
    apply_settings((issi *)chip);
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    (void)is_read;
    return !chip->setup.is_spi && address == chip->setup.address;
}

static dwk_issi_role find_role(const issi *self, uint8_t address)
{
    const dwk_issi_run *run = self->part->runs;
    while (run->role && (run->page != self->page || address < run->first || address > run->last)) {
        run++;
    }
    return run->role;
}

/* A host cannot know that a loss of power has taken the chip back to page 0, so that excuses a wrong
 * register. */
static dwk_issi_role reach(issi *self, uint8_t address)
{
    const dwk_issi_role role = find_role(self, address);
    if (!role && !self->chip.lost_power) {
        dwk_emulator_complain_of_register(&self->chip, self->page, address);
    } else if (role && self->page != self->part->function_page && !self->chip.pins[DWK_EMULATOR_ENABLE]) {
        dwk_emulator_complain(
            &self->chip, "page %u is used while SDB is low, when only page %u works; raise the pin first",
            self->page, self->part->function_page);
        return DWK_ISSI_END;
    }
    return role;
}

static bool is_result(dwk_issi_role role)
{
    return role == DWK_ISSI_OPEN || role == DWK_ISSI_SHORT || role == DWK_ISSI_FAULT;
}

static void select_page(issi *self, uint8_t page)
{
    if (self->lock == UNLOCKED) {
        self->page = page;
        if (page > self->part->function_page) {
            dwk_emulator_complain(&self->chip, "there is no page %u; select 0 to %u", page,
                                  self->part->function_page);
        }
    } else if (!self->chip.lost_power) {
        dwk_emulator_complain(&self->chip,
                              "FDh is locked, so the page stays; write C5h to FEh before each change");
    }
    self->lock = 0;
}

static uint8_t tests_of(const issi *self, uint8_t configuration)
{
    static const uint8_t by_osde[] = {0, OPEN_TEST, SHORT_TEST, OPEN_TEST};
    if (self->part->has_scaling) {
        return by_osde[dwk_emulator_field(configuration, 1, 2)];
    }
    return configuration & OSD ? OPEN_TEST | SHORT_TEST : 0;
}

static void write_function(issi *self, uint8_t address, uint8_t value)
{
    for (const dwk_issi_rule *rule = self->part->rules; rule->name; rule++) {
        const unsigned field = dwk_emulator_field(value, rule->lowest_bit, rule->width);
        if (rule->address == address && (field > 15 || !(rule->allowed >> field & 1))) {
            dwk_emulator_complain(&self->chip,
                                  "%s in register %02Xh is %u, which is not defined; see the datasheet",
                                  rule->name, address, field);
        }
    }
    /* Only a change from "off" starts a test. */
    if (address == CONFIGURATION && (!tests_of(self, value) || !tests_of(self, setting(self, address)))) {
        self->tests = tests_of(self, value);
        self->detection_end_ns = 0;
    }
    self->registers[self->page * PAGE_BYTES + address] = value;
    apply_settings(self);
}

static void write_paged(issi *self, uint8_t address, uint8_t value)
{
    dwk_emulator *chip = &self->chip;
    const dwk_issi_role role = reach(self, address);
    if (is_result(role) || role == DWK_ISSI_RESET_BY_READ) {
        if (!chip->lost_power) {
            dwk_emulator_complain(chip, "register %02Xh of page %u is read-only; do not write it", address,
                                  self->page);
        }
    } else if (role == DWK_ISSI_RESET_BY_WRITE && value == RESET_WORD) {
        dwk_emulator_reset(chip);
    } else if (role == DWK_ISSI_RESET_BY_WRITE) {
        dwk_emulator_complain(chip, "the reset register gets %02Xh; write AEh", value);
    } else if (role && self->page == self->part->function_page) {
        write_function(self, address, value);
    } else if (role) {
        const unsigned at = self->page * (unsigned)PAGE_BYTES + address;
        self->registers[at] = value;
        for (uint32_t cell = 0; cell < chip->shape.cells; cell++) {
            chip->written[cell] |= self->pwm_at[cell] == at || self->gate_at[cell] == at;
        }
    }
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    issi *self = (issi *)chip;
    if (chip->position == 0) {
        self->pointer = byte;
        return true;
    }
    const uint8_t address = self->pointer++;
    if (address == WRITE_LOCK) {
        self->lock = byte;
    } else if (address == COMMAND) {
        select_page(self, byte);
    } else if (address == INTERRUPT_MASK && self->part->has_interrupts) {
        self->mask = byte;
    } else {
        write_paged(self, address, byte);
    }
    return true;
}

static uint8_t read_paged(issi *self, uint8_t address)
{
    dwk_emulator *chip = &self->chip;
    const dwk_issi_role role = reach(self, address);
    if (role == DWK_ISSI_RESET_BY_READ) {
        dwk_emulator_reset(chip);
        return 0;
    }
    if (is_result(role) && self->tests) {
        dwk_emulator_complain(chip,
                              "the faults are read before detection is over; let the chip run for %u us",
                              (unsigned)self->part->detection_us);
    }
    if (is_result(role) || (role && role != DWK_ISSI_RESET_BY_WRITE && self->part->has_scaling)) {
        return self->registers[self->page * PAGE_BYTES + address];
    }
    if (role && !chip->lost_power) {
        dwk_emulator_complain(chip, "register %02Xh of page %u is write-only; do not read it", address,
                              self->page);
    }
    return 0;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    issi *self = (issi *)chip;
    const dwk_issi_part *part = self->part;
    const uint8_t address = self->pointer++, status = self->status;
    if (address == WRITE_LOCK) {
        return self->lock;
    }
    if (address == ID && part->has_scaling) {
        return (uint8_t)(chip->setup.address << 1);
    }
    if (address == INTERRUPT_STATUS && part->has_interrupts) {
        self->status = 0;
        return status;
    }
    if (address == INTERRUPT_MASK && part->has_interrupts && part->has_scaling) {
        return self->mask;
    }
    if (address == COMMAND || (address == INTERRUPT_MASK && part->has_interrupts)) {
        dwk_emulator_complain(chip, "register %02Xh is write-only; do not read it", address);
        return 0;
    }
    return read_paged(self, address);
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const issi *self = (const issi *)chip;
    if (!is_running(self) || !is_driven(self, cell) || is_unclocked(self)) {
        return (dwk_emulator_dot){0};
    }
    const double scale = self->part->has_scaling ? self->registers[self->gate_at[cell]] / 256.0 : 1;
    return dwk_emulator_scanned(self->full_ma * setting(self, GCC) / 256 * scale,
                                self->registers[self->pwm_at[cell]] / 256.0 * self->part->lit_share,
                                scanned_lines(self));
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const issi *self = (const issi *)chip;
    char scaling[8];
    snprintf(scaling, sizeof scaling, "SL %u", self->registers[self->gate_at[cell]]);
    snprintf(text, size, "PWM %u, GCC %u, %s%s", self->registers[self->pwm_at[cell]], setting(self, GCC),
             !is_driven(self, cell)    ? "off"
             : self->part->has_scaling ? scaling
                                       : "on",
             !is_running(self)    ? ", shut down"
             : is_unclocked(self) ? ", no clock"
                                  : "");
}

const dwk_emulator_model dwk_is31fl37xx_emulator = {
    .size = sizeof(issi),
    .shutdown_celsius = INFINITY,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .pin_changed = pin_changed,
    .run = run,
    .interrupts = interrupts,
    .dot = dot,
    .describe = describe,
};
