/* The readers of each kind of picture file, behind dwk_bitmap_read(). */
#ifndef DWK_ASSETS_DECODERS_H
#define DWK_ASSETS_DECODERS_H

#include "assets/media/bitmap.h"

#define DWK_PICTURE_CUT "is damaged or cut short; save it again"
#define DWK_PICTURE_LARGE "has more than 64 million pixels; scale it down"
#define DWK_PICTURE_LONG \
    "has more than 4096 frames, or 1000 million pixels in all; shorten it or scale it down"

typedef struct dwk_picture_file {
    const uint8_t *bytes;
    size_t size;
    const dwk_bitmap_sink *sink;
    const char *warning; /* what a reader left out, to follow the file's name */
} dwk_picture_file;

/* Each returns NULL, or what is wrong, to follow the file's name. */
const char *dwk_read_still(dwk_picture_file *file); /* a JPEG, or a PNG's plain picture */
const char *dwk_read_png(dwk_picture_file *file);
const char *dwk_read_gif(dwk_picture_file *file);
const char *dwk_read_bmp(dwk_picture_file *file);
const char *dwk_read_icon(dwk_picture_file *file);

/* Browsers play a delay of 10 ms or less as 100 ms, and animations are made to look right there. */
static inline uint32_t dwk_frame_delay(uint32_t written_ms)
{
    return written_ms <= 10 ? 100 : written_ms;
}

static inline bool dwk_is_too_long(uint64_t frames, uint64_t pixels)
{
    return frames > DWK_BITMAP_MAX_FRAMES || frames * pixels > DWK_BITMAP_MAX_TOTAL_PIXELS;
}

static inline uint32_t dwk_big_endian(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

/* The data of a PNG's first chunk of this type, or NULL. */
const uint8_t *dwk_png_chunk(const dwk_picture_file *file, const char *type, size_t *size);

#endif
