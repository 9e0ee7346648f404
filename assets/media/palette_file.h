/* Palettes from other tools: WLED's JSON, and GIMP's palettes and gradients. */
#ifndef DWK_ASSETS_PALETTE_FILE_H
#define DWK_ASSETS_PALETTE_FILE_H

#include "assets/media/color.h"

#define DWK_MAX_STOPS 4096U

typedef struct dwk_color_stop {
    double at; /* 0 to 1 */
    dwk_rgba color;
} dwk_color_stop;

bool dwk_is_palette_file(const char *path);

/* The stops in order; or none, after an error. */
const dwk_color_stop *dwk_palette_file_read(dwk_load *load, const char *path, dwk_place named_at,
                                            size_t *count);

#endif
