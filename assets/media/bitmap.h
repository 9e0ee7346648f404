/* Picture files, a frame at a time. */
#ifndef DWK_ASSETS_BITMAP_H
#define DWK_ASSETS_BITMAP_H

#include "assets/base/load.h"

#define DWK_BITMAP_MAX_PIXELS (UINT64_C(64) << 20)
#define DWK_BITMAP_MAX_FRAMES 4096U
#define DWK_BITMAP_MAX_TOTAL_PIXELS (UINT64_C(1) << 30) /* of all frames */

/* Encoded red, green, blue and alpha. The steps let a turned or cut picture share the pixels. */
typedef struct dwk_bitmap {
    const void *pixels; /* the top left one */
    uint32_t width, height;
    ptrdiff_t right, down; /* in pixels */
    bool is_deep;          /* 16 bits a channel, not 8 */
    uint32_t delay_ms;     /* 0 for a still picture */
} dwk_bitmap;

typedef struct dwk_bitmap_sink {
    void *context;
    bool (*frame)(void *context, const dwk_bitmap *bitmap); /* false stops the reading */
} dwk_bitmap_sink;

/* Hands over each frame, upright and whole. False after an error. */
bool dwk_bitmap_read(dwk_load *load, const char *path, dwk_place named_at, const dwk_bitmap_sink *sink);

#endif
