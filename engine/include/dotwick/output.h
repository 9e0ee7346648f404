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

/* Takes the picture to show, in place of any that is not yet wholly sent. */
dwk_status dwk_output_submit(dwk_output *output, const dwk_canvas *canvas);

/* Sets the master brightness, 0 to DWK_ONE in perceptually even steps, from the next submit on. */
void dwk_output_brightness(dwk_output *output, int32_t brightness);

/* Sends at most `budget` bytes, I2C address bytes included. Returns the milliseconds until it has
 * more to do: 0 if it has now, DWK_NEVER if only a new picture can give it any. */
uint32_t dwk_output_flush(dwk_output *output, uint32_t now_ms, uint32_t budget);

/* Ends a transfer that the port left DWK_PENDING. May be called from an interrupt. */
void dwk_output_done(dwk_output *output, dwk_status status);

#ifdef __cplusplus
}
#endif

#endif
