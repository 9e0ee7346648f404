/* An output makes a board's chips show a canvas, sending only what changed. */
#ifndef DOTWICK_OUTPUT_H
#define DOTWICK_OUTPUT_H

#include <dotwick/port.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A flush with no limit on its bytes. */
#define DWK_UNLIMITED UINT32_MAX

typedef struct dwk_output dwk_output;
typedef struct dwk_driver dwk_driver;

/* The board within an image. `dotwick compile` defines one; fill one in for a loaded .dwk file. */
typedef struct dwk_wiring {
    const void *image; /* aligned to 4 bytes; read in place for as long as the output is used */
    size_t size;
    const dwk_driver *const *drivers; /* those that it may use, ending with NULL */
} dwk_wiring;

/* Every built-in driver. Naming it links them all. */
extern const dwk_driver *const dwk_all_drivers[];

/* Checks the image, and gives the bytes of memory that dwk_output_open() needs for it. */
dwk_status dwk_output_size(const dwk_wiring *wiring, size_t *size);

/* Checks the image and opens an output in `memory`, which is aligned to 8 bytes. It copies `port`
 * and sends nothing: the first flushes set the chips up, dark. There is nothing to close. */
dwk_status dwk_output_open(dwk_output **output, const dwk_wiring *wiring, const dwk_port *port, void *memory,
                           size_t size);

/* Takes the picture to show, in place of any that is not yet wholly sent. DWK_ERROR_MISSING if the scene
 * leaves a layer to chips whose wiring is from a compile without it: the picture is taken, but that layer
 * stands still. */
dwk_status dwk_output_submit(dwk_output *output, const dwk_canvas *canvas);

/* Sets the master brightness, 0 to DWK_ONE in perceptually even steps, from the next submit on. */
void dwk_output_brightness(dwk_output *output, int32_t brightness);

/* Sends at most `budget` bytes, I2C address bytes included. Returns the milliseconds until it has
 * more to do: 0 if it has now, DWK_NEVER if only a new picture can give it any. While a transfer is
 * pending it returns 1; flush again as soon as that is done. Its work is bounded whatever the chips answer,
 * and a `now_ms` that steps back means that no time has passed. */
uint32_t dwk_output_flush(dwk_output *output, uint32_t now_ms, uint32_t budget);

/* Ends a transfer that the port left DWK_PENDING. May be called from an interrupt. */
void dwk_output_done(dwk_output *output, dwk_status status);

/* Optional: says that a chip's INT pin has fallen; flush soon after. From the first call on, a scroll on that
 * chip is not polled, so every later edge must be passed on too. May be called from an interrupt. */
dwk_status dwk_output_interrupt(dwk_output *output, uint32_t chip);

/* Has the next flushes put the chips to sleep, or wake them with the latest picture. */
void dwk_output_suspend(dwk_output *output);
void dwk_output_resume(dwk_output *output);

/* Has the next flushes set a chip's own power saving: 100, 75, 50 or 25 % of its current and of its duty, and
 * never more than the board file gives it. DWK_ERROR_MISSING if it has none; only the W2RG012RN does. */
dwk_status dwk_output_save_power(dwk_output *output, uint32_t chip, uint32_t current_percent,
                                 uint32_t duty_percent);

/* Counts since the output was opened. They wrap. */
typedef struct dwk_output_report {
    uint32_t bytes;
    uint32_t dropped_frames; /* replaced before they were wholly sent */
    bool is_asleep;          /* all chips are: suspended, or after the board's `sleep_after` */
} dwk_output_report;

typedef struct dwk_chip_report {
    uint16_t failures;    /* of transfers */
    uint16_t resets;      /* that the board's `health_check` found */
    bool is_running;      /* set up and awake; false from a failure until it is set up anew */
    bool is_hot;          /* at the last health check or diagnosis */
    bool answers_wrongly; /* two checks in a row found it reset: it is absent, or cannot be read */
    bool has_open_led, has_shorted_led; /* at the last health check, on a chip that watches its lit LEDs */
} dwk_chip_report;

dwk_output_report dwk_output_get_report(const dwk_output *output);

/* `chip` is its place in the board's `chips`. */
dwk_status dwk_output_get_chip_report(const dwk_output *output, uint32_t chip, dwk_chip_report *report);

/* An LED's faults. `color` is 0 to 3 for its r, g, b and w dot. */
#define DWK_FAULT_OPEN(color) (0x01U << (color))
#define DWK_FAULT_SHORT(color) (0x10U << (color))

typedef struct dwk_diagnosis {
    uint8_t *faults;    /* from the caller: a byte for each LED of the board; the chip's own are set */
    uint32_t led_count; /* from the caller: the size of `faults` */

    dwk_status status; /* DWK_PENDING; then DWK_OK, or DWK_ERROR_BUS for a missing or wrong answer */
    bool has_tested;   /* the chip can detect open and shorted LEDs */
    /* A short hides the opens of its column and may show in other dots too, and opens are missed
     * when the supply is above twice the LEDs' forward voltage. */
    bool has_blind_spots;
    bool has_id;
    uint8_t id;
    bool is_hot;
    uint16_t untested_pins; /* constant-current pins, which the test does not reach: bit 0 is Z1 */
} dwk_diagnosis;

/* Has the next flushes test one chip and its LEDs, and then bring its picture back. `diagnosis` must stay
 * valid while its status is DWK_PENDING. DWK_ERROR_BUSY during another diagnosis, and while suspended. */
dwk_status dwk_output_diagnose(dwk_output *output, uint32_t chip, dwk_diagnosis *diagnosis);

#ifdef __cplusplus
}
#endif

#endif
