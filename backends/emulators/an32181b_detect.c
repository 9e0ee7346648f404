/* The AN32181B's open and short detection with its blind spots, 12, at the recommended 3.6 V. */
#include "backends/emulators/an32181b.h"

enum {
    TESTED = 4,
    FOUND_OPEN = 5,
    FOUND_SHORT = 6
};

/* Pins that shorted LEDs join get the same number. */
typedef struct nets {
    uint32_t of_pin[SIDE + 1];
} nets;

static uint32_t anode_net(const nets *joined, uint32_t cell)
{
    return joined->of_pin[cell % SIDE];
}

static uint32_t cathode_net(const nets *joined, uint32_t cell)
{
    return joined->of_pin[dwk_panasonic_cathode(cell / SIDE, cell % SIDE)];
}

static nets join_shorts(const dwk_emulator *chip)
{
    nets joined;
    for (uint32_t pin = 0; pin <= SIDE; pin++) {
        joined.of_pin[pin] = pin;
    }
    for (uint32_t cell = 0; cell < DOTS; cell++) {
        uint32_t anode = anode_net(&joined, cell), cathode = cathode_net(&joined, cell);
        for (uint32_t pin = 0; chip->faults[cell] == DWK_EMULATOR_SHORTED_LED && pin <= SIDE; pin++) {
            joined.of_pin[pin] = joined.of_pin[pin] == cathode ? anode : joined.of_pin[pin];
        }
    }
    return joined;
}

/* Condition 3: a dot whose pins are joined reads as shorted. Condition 1: an open dot reads as sound if
 * the current finds another LED by way of a short. */
static unsigned test(const dwk_emulator *chip, const nets *joined, uint32_t cell)
{
    uint32_t anode = anode_net(joined, cell), cathode = cathode_net(joined, cell);
    if (anode == cathode) {
        return FOUND_SHORT;
    }
    for (uint32_t other = 0; other < DOTS; other++) {
        bool is_path = chip->faults[other] == DWK_EMULATOR_SOUND_LED && anode_net(joined, other) == anode &&
                       cathode_net(joined, other) == cathode;
        if (is_path || (chip->faults[other] == DWK_EMULATOR_SHORTED_LED && other % SIDE == cell % SIDE)) {
            return TESTED;
        }
    }
    return FOUND_OPEN;
}

void dwk_an32181b_finish_detection(dwk_an32181b *self)
{
    nets joined = join_shorts(&self->chip);
    for (uint32_t cell = 0; cell < DOTS; cell++) {
        if (dwk_an32181b_selection(self, cell) & TESTED) {
            unsigned result = test(&self->chip, &joined, cell), shift = cell % 2 * 4;
            uint8_t *pair = &self->map[LEDSEL + cell / 2];
            *pair = (uint8_t)((*pair & ~(7U << shift)) | result << shift);
            self->map[INTREG] |= result == FOUND_OPEN ? OPEN : result == FOUND_SHORT ? SHORT : 0;
        }
    }
    self->map[INTREG] |=
        TSTEND & ~self->map[INTMSK]; /* the datasheet leaves open whether a masked flag rises */
}
