/* W2RG012RN, from its datasheet. */
#include "backends/emulators/model.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_DOTS = 128,
    DEVICE_ID = 0x20, /* the top of the seven bits that select a device */
    EVERY_DEVICE = 0x0F,
    FOUR_BIT_WORDS = 0x80,
    POWER_SAVING = 0x78,
    EVERY_DOT = 0x7F,
    PERIOD_TICKS = 4096
};

/* What the next word of a command is. */
typedef enum stage {
    DEVICE,
    REGISTER,
    GRADATION,
    SPECIAL,
    TOO_MANY,
    IGNORED
} stage;

typedef struct w2rg012rn {
    dwk_emulator chip;
    uint8_t gradations[MAX_DOTS];
    uint8_t power_saving;

    stage stage;
    uint8_t address;
    bool has_nibbles;
    uint32_t cell;

    /* SP-D8 and SP-D7, which are framed bit by bit. */
    unsigned word_bits; /* 0 in the other modes */
    bool is_open;       /* between a start signal and the separator that ends the command */
    unsigned ones, bits, word;
} w2rg012rn;

static unsigned ticks(uint8_t gradation)
{
    return gradation < 32 ? gradation : (32U + (gradation & 31U)) << ((gradation >> 5) - 1);
}

static dwk_emulator_shape shape(const dwk_emulator_setup *setup)
{
    const char *matrix = setup->matrix ? setup->matrix : "24x1";
    uint32_t lines = (uint32_t)(matrix[strlen(matrix) - 1] - '0');
    uint32_t outputs = lines == 8 ? 16 : 24;
    return (dwk_emulator_shape){lines, outputs, lines * outputs, (double)ticks(255) / PERIOD_TICKS};
}

static int32_t find_cell(const dwk_emulator *chip, const char *name)
{
    static const char colors[] = "RGB";
    int32_t line = dwk_emulator_scan(&name, "S", 0, (int32_t)chip->shape.rows - 1);
    int32_t triple = dwk_emulator_scan(&name, "-OUT", 0, 7);
    const char *color = strlen(name) == 1 ? strchr(colors, *name) : NULL;
    if (line < 0 || triple < 0 || !color) {
        return -1;
    }
    int32_t output = 3 * triple + (int32_t)(color - colors), outputs = (int32_t)chip->shape.columns;
    return output < outputs ? line * outputs + output : -1;
}

static void reset(dwk_emulator *chip)
{
    const char *protocol = chip->setup.is_spi && chip->setup.protocol ? chip->setup.protocol : "";
    ((w2rg012rn *)chip)->word_bits = strcmp(protocol, "sp-d8") == 0   ? 8
                                     : strcmp(protocol, "sp-d7") == 0 ? 7
                                                                      : 0;
}

static void pin_changed(dwk_emulator *chip, dwk_emulator_pin pin)
{
    if (pin == DWK_EMULATOR_RESET) {
        dwk_emulator_reset(chip);
    }
}

static bool is_addressed(const dwk_emulator *chip, unsigned device)
{
    return device == (DEVICE_ID | (unsigned)chip->setup.address) || device == (DEVICE_ID | EVERY_DEVICE);
}

static void refuse_read(dwk_emulator *chip)
{
    dwk_emulator_complain(chip, "it is read, but takes only writes; do not read it");
}

static bool start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    w2rg012rn *self = (w2rg012rn *)chip;
    self->stage = chip->setup.is_spi ? DEVICE : REGISTER;
    self->is_open = false;
    self->ones = 0;
    if (!(chip->setup.is_spi ? chip->is_selected : is_addressed(chip, address))) {
        return false;
    }
    if (is_read) {
        refuse_read(chip);
        return false;
    }
    return dwk_emulator_check_pin(chip, DWK_EMULATOR_RESET, "RST");
}

static void take_device(w2rg012rn *self, unsigned word)
{
    unsigned device = self->word_bits == 7 ? word : word >> 1;
    self->stage = IGNORED;
    if ((device & ~(unsigned)EVERY_DEVICE) != DEVICE_ID || (self->word_bits != 7 && (word & 1))) {
        dwk_emulator_complain(&self->chip,
                              "%02Xh selects no device; send 010, the address and, unless in SP-D7, 0", word);
    } else if (is_addressed(&self->chip, device)) {
        self->stage = REGISTER;
    }
}

static void take_register(w2rg012rn *self, unsigned word)
{
    self->address = word & EVERY_DOT;
    self->has_nibbles = word & FOUR_BIT_WORDS;
    self->cell = self->chip.shape.rows == 8 ? 2U * self->address : self->address;
    if (self->address == EVERY_DOT || self->address == POWER_SAVING) {
        self->stage = SPECIAL;
    } else if (self->cell < self->chip.shape.cells) {
        self->stage = GRADATION;
    } else {
        self->stage = IGNORED;
        dwk_emulator_complain(&self->chip, "its matrix has no register %02Xh; check the chip's 'matrix'",
                              self->address);
    }
}

/* A word of 4 or 7 bits stands for the gradation with all its missing low bits set. */
static uint8_t widen(unsigned value, unsigned bits)
{
    return (uint8_t)(value ? ((value + 1) << (8 - bits)) - 1 : 0);
}

static void overrun(w2rg012rn *self)
{
    self->stage = IGNORED;
    dwk_emulator_complain(&self->chip, "the data runs past the last register; end the transfer sooner");
}

static void store(w2rg012rn *self, uint8_t gradation)
{
    if (self->cell >= self->chip.shape.cells) {
        overrun(self);
        return;
    }
    dwk_emulator_touch(&self->chip, self->cell, 1);
    self->gradations[self->cell++] = gradation;
}

static void take_word(w2rg012rn *self, unsigned word)
{
    uint8_t first = self->has_nibbles ? widen(word >> 4, 4) : widen(word, self->word_bits == 7 ? 7 : 8);
    switch (self->stage) {
    case DEVICE:
        take_device(self, word);
        break;
    case REGISTER:
        take_register(self, word);
        break;
    case GRADATION:
        store(self, first);
        if (self->has_nibbles) {
            store(self, widen(word & 15, 4));
        }
        break;
    case SPECIAL:
        if (self->address == EVERY_DOT) {
            memset(self->gradations, first, sizeof self->gradations);
            dwk_emulator_touch(&self->chip, 0, MAX_DOTS);
        } else {
            if (word > 15) {
                dwk_emulator_complain(&self->chip, "the power-saving data is %02Xh; clear its top four bits",
                                      word);
            }
            self->power_saving = word & 15;
        }
        self->stage = TOO_MANY;
        break;
    case TOO_MANY:
        overrun(self);
        break;
    case IGNORED:
        break;
    }
}

/* One more 1 than a word has bits, then a 0, is the start signal. Each later word follows a 0. */
static void take_bit(w2rg012rn *self, unsigned bit)
{
    if (self->is_open && self->bits < self->word_bits) {
        self->word = self->word << 1 | bit;
        if (++self->bits == self->word_bits) {
            take_word(self, self->word);
        }
    } else if (bit) {
        self->is_open = false;
    } else if (self->is_open || self->ones > self->word_bits) {
        self->stage = self->is_open ? self->stage : DEVICE;
        self->is_open = true;
        self->bits = self->word = 0;
    } else {
        dwk_emulator_complain(&self->chip, "data comes with no start signal; begin with %u ones and a zero",
                              self->word_bits + 1);
    }
    self->ones = bit ? self->ones + 1 : 0;
}

static bool write_byte(dwk_emulator *chip, uint8_t byte)
{
    w2rg012rn *self = (w2rg012rn *)chip;
    if (!self->word_bits) {
        take_word(self, byte);
        return self->stage != IGNORED;
    }
    for (unsigned shift = 8; shift-- > 0;) {
        take_bit(self, dwk_emulator_field(byte, shift, 1));
    }
    return true;
}

static uint8_t read_byte(dwk_emulator *chip)
{
    refuse_read(chip);
    return 0xFF;
}

static void stop(dwk_emulator *chip)
{
    const w2rg012rn *self = (const w2rg012rn *)chip;
    if (self->is_open && self->bits < self->word_bits && self->stage != IGNORED) {
        dwk_emulator_complain(chip, "the transfer ends within a word; close it with a 1, and pad it with 1s");
    }
}

static double saving(unsigned code)
{
    return (4 - (code & 3)) / 4.0;
}

static dwk_emulator_dot dot(const dwk_emulator *chip, uint32_t cell)
{
    const w2rg012rn *self = (const w2rg012rn *)chip;
    double duty = (double)ticks(self->gradations[cell]) / PERIOD_TICKS * saving(self->power_saving);
    return dwk_emulator_scanned(chip->resistor_ma[cell] * saving(self->power_saving >> 2U), duty,
                                chip->shape.rows);
}

static void describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    const w2rg012rn *self = (const w2rg012rn *)chip;
    snprintf(text, size, "gradation %u, current %g%%, duty %g%%", self->gradations[cell],
             100 * saving(self->power_saving >> 2U), 100 * saving(self->power_saving));
}

/* The datasheet gives no temperature for its thermal shutdown: this is its highest storage temperature. */
const dwk_emulator_model dwk_w2rg012rn_emulator = {
    .size = sizeof(w2rg012rn),
    .shutdown_celsius = 150,
    .restart_celsius = 150,
    .shape = shape,
    .find_cell = find_cell,
    .reset = reset,
    .start = start,
    .write = write_byte,
    .read = read_byte,
    .stop = stop,
    .pin_changed = pin_changed,
    .dot = dot,
    .describe = describe,
};
