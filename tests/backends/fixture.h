/* An output on a rig, behind a port that can watch, delay and spoil its transfers. */
#ifndef DWK_TESTS_BACKENDS_FIXTURE_H
#define DWK_TESTS_BACKENDS_FIXTURE_H

#include "assets/board/wiring.h"
#include "engine/image.h"
#include "preview/rig.h"

#include <dotwick/chip.h>
#include <dotwick/dotwick.h>

enum {
    FIXTURE_DMA = 1,     /* transfers end after the flush has returned */
    FIXTURE_NO_DELAY = 2 /* the port may not block */
};

typedef struct fixture {
    dwk_load *load;
    const dwk_board *board;
    dwk_wiring_section section;
    dwk_wiring wiring;
    dwk_rig *rig;
    dwk_output *output;
    dwk_color *colors;
    dwk_canvas canvas;
    unsigned flags;
    const dwk_transfer *pending;
    uint64_t bytes, transfers, pulses;
    const char *complaint; /* the first of the emulators', or a budget that was passed */

    /* Called around each transfer, if set. */
    void (*before)(struct fixture *f, const dwk_transfer *transfer);
    void (*after)(struct fixture *f, const dwk_transfer *transfer);
    void *context;
} fixture;

/* Nothing is sent yet. The program ends if the board has errors. */
fixture *fixture_open(dwk_load *load, const dwk_board *board, unsigned flags);
const dwk_image *fixture_image(dwk_load *load, const void *section, size_t size);

/* The same from a board file's text, with start-up done. */
fixture *fixture_start(dwk_load *load, const char *text, unsigned flags);

/* One flush at the rig's time; a pending transfer then ends. */
uint32_t fixture_flush(fixture *f, uint32_t budget);

/* Flushes as the output asks, until it asks for a pause of `idle_ms` or more. Returns the bytes sent. */
uint64_t fixture_drain(fixture *f, uint32_t budget, uint32_t idle_ms);

/* Flushes as the output asks, for so long. */
void fixture_run(fixture *f, uint32_t budget, uint32_t duration_ms);

/* Submits `colors` and sends all. Returns the bytes sent. */
uint64_t fixture_show(fixture *f);

void fixture_set(fixture *f, size_t led, uint32_t level);
void fixture_fill(fixture *f, uint32_t level);
void fixture_plug(fixture *f, uint32_t chip, bool is_plugged);

/* What a `w` LED emits; 1 is full scale. */
double fixture_light(const fixture *f, size_t led);

/* CIE 1976, between light of 0 to 1 and L* of 0 to 100. */
double l_star(double light);
double from_l_star(double lightness);

/* A repeatable number below `limit`. */
uint32_t random_below(uint64_t *seed, uint32_t limit);

/* Every chip, interface and mode, with its framing as the datasheet gives it. */
typedef enum scale {
    SCALE_8,
    SCALE_16,
    SCALE_EXPONENTIAL,
    SCALE_PALETTE
} scale;

typedef struct variant {
    const char *name;
    const char *bus;  /* "i2c", "spi" or "strip" */
    const char *keys; /* of the chip */
    scale scale;
    uint32_t overhead;  /* bytes of a write besides its data, the I2C address included */
    uint32_t word_bits; /* W2RG012RN */
    bool is_sp_d8, is_16x8, is_single, is_hybrid;
    bool is_write_only, has_no_detection, has_fixed_current, is_chain;
    uint32_t second_page; /* the first dot on it, or 0 */
} variant;

extern const variant variants[];
extern const size_t variant_count;
const variant *variant_named(const char *name);

/* A board of one such chip with `count` `w` LEDs (0 for all) on dots in their order, or drawn by `seed`.
 * `top` and `bus_keys` are added to the file. */
const char *variant_board(dwk_load *load, const variant *v, size_t count, uint64_t *seed, const char *top,
                          const char *bus_keys);

/* The bytes of a write of so many registers or dots, and the fewest bytes in which any dot can be set. */
uint32_t variant_cost(const variant *v, uint32_t count);
uint32_t variant_smallest_write(const variant *v);

#endif
