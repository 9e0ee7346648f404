/* What the fuzz targets share. */
#ifndef DWK_TESTS_FUZZ_SUPPORT_H
#define DWK_TESTS_FUZZ_SUPPORT_H

#include "preview/timeline.h"

#define FUZZ_SAMPLES SOURCE_DIR "/tests/fuzz/samples"

/* Above this, an input is loaded but not played: it would be slow, and show nothing more. */
#define FUZZ_MAX_LEDS 1024U

#define fuzz_require(condition) ((condition) ? (void)0 : fuzz_fail(#condition))
_Noreturn void fuzz_fail(const char *condition);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

/* A number below `bound`. `state` starts as any seed. */
uint32_t fuzz_random(uint32_t *state, uint32_t bound);
uint32_t fuzz_seed(const uint8_t *data, size_t size);

/* Writes a file in the scratch folder, and gives its path. */
const char *fuzz_write(dwk_load *load, const char *name, const void *data, size_t size);

/* A loader must give either a result or an error. */
void fuzz_check_outcome(const dwk_load *load, bool has_result);

/* Prints the messages to nowhere, and frees the load. */
void fuzz_finish(dwk_load *load);
FILE *fuzz_sink(void);

/* The sample board, which has a chip of each family; with the sample show, or without. */
const dwk_project *fuzz_sample(bool has_show);

/* Plays a show at random times, with random inputs and keys, in a block of just the size that it asks
 * for. At some point it switches to `next`. A show that does not open is left alone. */
void fuzz_play_scene(const dwk_show *show, const dwk_show *next, uint32_t seed);

/* The same for an output, with random pictures, budgets and bus faults. */
void fuzz_play_output(const dwk_wiring *wiring, uint32_t led_count, uint32_t seed);

/* Plays a few frames through emulated chips. */
void fuzz_play_project(dwk_load *load, const dwk_timeline_setup *setup, const dwk_canvas *canvas);

/* Compiles the text of a show, and plays it. */
void fuzz_play_text(dwk_load *load, const char *text, uint32_t seed);

#endif
