/* A firmware that sleeps whenever it may, on emulated chips; beside it, the same show rendered all the time.
 */
#ifndef DWK_TESTS_HARDWARE_HOST_H
#define DWK_TESTS_HARDWARE_HOST_H

#include "assets/project.h"
#include "preview/rig.h"
#include "tests/support/support.h"

#include <math.h>

#define AN32183A "type: an32183a, address: 0x5C, current: 15mA"
#define AN32181B "type: an32181b, address: 0x54, current: 20mA"
#define LP5866 "type: lp5866, address: 0x40, current: 10mA"
#define SQUARE_9 "{grid: 9x9, order: columns, dots: w}"
#define SQUARE_12 "{grid: 12x12, order: columns, dots: w}"

#define FRAME_MS 10U

typedef struct host {
    const dwk_project *project;
    dwk_rig *rig;
    dwk_scene *scene, *software;
    dwk_output *output;
    uint32_t budget;
    uint64_t origin_us;
    uint64_t now_ms, render_ms, flush_ms;
    uint32_t still_ms; /* what the last render returned */
    uint32_t renders, flushes;
    bool hears_int, was_int_low; /* it passes on the first chip's interrupts */

    /* The highest after any byte on the wire, since they were last zeroed: the current, and each LED's light.
     */
    double peak_ma, *peaks;
} host;

/* A board of one chip on I2C at 1 MHz. `top` is added to the file. */
const char *board_of(const char *chip, const char *leds, const char *top);

/* `layers` is the text after the show's `layers:`. The show has the inputs `a` and `b`. */
const dwk_project *compile(const char *board, const char *layers);
host *host_open(const char *board, const char *layers);

/* Plays up to and including this time. */
void host_run(host *h, uint64_t until_ms);

/* The same, and gives the largest difference from the software scene that any dot had at any frame. */
double host_compare(host *h, uint64_t until_ms);

void host_set(host *h, uint32_t input, double value);

/* After the output has been told something. */
void host_wake(host *h);
void host_watch(host *h);

double host_light(const host *h, uint32_t led);
uint64_t host_bytes(const host *h);

/* What `check` would say of the show's nth hardware layer. */
double setting_of(const dwk_project *project, size_t layer, const char *name);

#endif
