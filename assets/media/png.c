/* Animated PNG. Each frame is made a PNG of its own for stb_image, and laid over those before it. */
#include "assets/media/decoders.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE_BYTES 8U
#define FRAMING_BYTES 12U /* of a chunk: its length, its type and its checksum */
#define HEADER_BYTES 13U
#define CONTROL_BYTES 26U
#define SEQUENCE_BYTES 4U

enum {
    DISPOSE_NONE,
    DISPOSE_BACKGROUND,
    DISPOSE_PREVIOUS
};

typedef struct chunk {
    const uint8_t *start, *data;
    size_t size;
} chunk;

typedef struct pixel {
    uint16_t channels[4];
} pixel;

typedef struct animation {
    dwk_picture_file *file;
    uint32_t width, height;
    pixel *shown, *kept;
    uint8_t *still;         /* the frame as a file */
    size_t shared, size;    /* of its bytes: those that all frames begin with, and all so far */
    const uint8_t *control; /* the frame's fcTL, or NULL before the first */
    bool is_stopped;
} animation;

/* Steps to the next whole chunk; a zeroed one steps to the first. */
static bool next_chunk(const dwk_picture_file *file, chunk *at)
{
    const size_t offset =
        at->start == NULL ? SIGNATURE_BYTES : (size_t)(at->start - file->bytes) + at->size + FRAMING_BYTES;
    if (offset + FRAMING_BYTES > file->size) {
        return false;
    }
    *at = (chunk){file->bytes + offset, file->bytes + offset + 8, dwk_big_endian(file->bytes + offset, 4)};
    return at->size <= file->size - offset - FRAMING_BYTES;
}

static bool is_type(const chunk *at, const char *type)
{
    return memcmp(at->start + 4, type, 4) == 0;
}

const uint8_t *dwk_png_chunk(const dwk_picture_file *file, const char *type, size_t *size)
{
    for (chunk at = {0}; next_chunk(file, &at);) {
        if (is_type(&at, type)) {
            *size = at.size;
            return at.data;
        }
    }
    return NULL;
}

/* stb_image does not read the checksum. */
static void append(animation *on, const char *type, const uint8_t *data, size_t size)
{
    uint8_t *out = on->still + on->size;
    for (size_t i = 0; i < 4; i++) {
        out[i] = (uint8_t)(size >> (24 - 8 * i));
        out[4 + i] = (uint8_t)type[i];
    }
    memcpy(out + 8, data, size);
    on->size += size + FRAMING_BYTES;
}

static void lay_over(pixel *under, const pixel *over)
{
    const double above = over->channels[3], below = under->channels[3] * (1 - above / UINT16_MAX);
    for (size_t c = 0; c < 3 && above > 0; c++) {
        under->channels[c] =
            (uint16_t)((over->channels[c] * above + under->channels[c] * below) / (above + below) + 0.25);
    }
    under->channels[3] = (uint16_t)(above + below + 0.25);
}

static bool show_frame(animation *on)
{
    const uint8_t *control = on->control;
    const uint64_t width = dwk_big_endian(control + 4, 4), height = dwk_big_endian(control + 8, 4),
                   left = dwk_big_endian(control + 12, 4), top = dwk_big_endian(control + 16, 4);
    const uint32_t per_second = dwk_big_endian(control + 22, 2), dispose = control[24];
    if (left + width > on->width || top + height > on->height) {
        return false;
    }
    memcpy(on->still + SIGNATURE_BYTES + 8, control + 4, 8);
    append(on, "IEND", control, 0);
    int ignored;
    pixel *pixels =
        (pixel *)stbi_load_16_from_memory(on->still, (int)on->size, &ignored, &ignored, &ignored, 4);
    if (pixels == NULL) {
        return false;
    }
    pixel *corner = on->shown + top * on->width + left;
    for (size_t i = 0; i < width * height; i++) {
        pixel *under = corner + i / width * on->width + i % width;
        on->kept[i] = dispose == DISPOSE_PREVIOUS ? *under : (pixel){{0}};
        if (control[25] != 0) {
            lay_over(under, &pixels[i]);
        } else {
            *under = pixels[i];
        }
    }
    stbi_image_free(pixels);
    const uint32_t delay_ms = dwk_big_endian(control + 20, 2) * 1000 / (per_second != 0 ? per_second : 100);
    on->is_stopped = !on->file->sink->frame(
        on->file->sink->context,
        &(dwk_bitmap){on->shown, on->width, on->height, 1, on->width, true, dwk_frame_delay(delay_ms)});
    for (size_t y = 0; y < height && dispose != DISPOSE_NONE; y++) {
        memcpy(corner + y * on->width, on->kept + y * width, width * sizeof *corner);
    }
    return true;
}

static const char *play(animation *on)
{
    memcpy(on->still, on->file->bytes, SIGNATURE_BYTES);
    on->size = on->shared = SIGNATURE_BYTES;
    for (chunk at = {0}; !on->is_stopped;) {
        if (!next_chunk(on->file, &at)) {
            return DWK_PICTURE_CUT;
        }
        const bool is_first = at.start == on->file->bytes + SIGNATURE_BYTES;
        if (is_first || (on->size == on->shared && (is_type(&at, "PLTE") || is_type(&at, "tRNS")))) {
            append(on, (const char *)at.start + 4, at.data, at.size);
            on->shared = on->size;
        } else if (on->control != NULL && is_type(&at, "IDAT")) {
            append(on, "IDAT", at.data, at.size);
        } else if (is_type(&at, "fdAT") && at.size >= SEQUENCE_BYTES) {
            append(on, "IDAT", at.data + SEQUENCE_BYTES, at.size - SEQUENCE_BYTES);
        } else if (is_type(&at, "fcTL") || is_type(&at, "IEND")) {
            if (on->control != NULL ? !show_frame(on) : is_type(&at, "IEND")) {
                return DWK_PICTURE_CUT;
            }
            on->is_stopped |= is_type(&at, "IEND");
            if (!on->is_stopped && at.size < CONTROL_BYTES) {
                return DWK_PICTURE_CUT;
            }
            on->control = at.data;
            on->size = on->shared;
        }
    }
    return NULL;
}

const char *dwk_read_png(dwk_picture_file *file)
{
    size_t size, frames = 0;
    chunk header = {0};
    for (chunk at = {0}; next_chunk(file, &at);) {
        frames += is_type(&at, "fcTL");
    }
    if (!next_chunk(file, &header) || !is_type(&header, "IHDR") || header.size != HEADER_BYTES) {
        return dwk_read_still(file);
    }
    animation on = {
        .file = file, .width = dwk_big_endian(header.data, 4), .height = dwk_big_endian(header.data + 4, 4)};
    const uint64_t area = (uint64_t)on.width * on.height;
    if (area > DWK_BITMAP_MAX_PIXELS) {
        return DWK_PICTURE_LARGE;
    }
    if (frames == 0 || area == 0 || dwk_png_chunk(file, "acTL", &size) == NULL) {
        return dwk_read_still(file);
    }
    if (dwk_is_too_long(frames, area)) {
        return DWK_PICTURE_LONG;
    }
    on.shown = calloc(2 * area, sizeof *on.shown);
    on.still = calloc(file->size + FRAMING_BYTES, 1);
    const char *problem = DWK_PICTURE_LARGE;
    if (on.shown != NULL && on.still != NULL) {
        on.kept = on.shown + area;
        problem = play(&on);
    }
    free(on.shown);
    free(on.still);
    return problem;
}
