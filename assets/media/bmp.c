/* Windows bitmaps, and the icons that hold them. stb_image lacks run lengths and several of the headers. */
#include "assets/media/decoders.h"

#include <stdlib.h>
#include <string.h>

#define FILE_HEADER_BYTES 14U
#define CORE_HEADER_BYTES 12U
#define INFO_HEADER_BYTES 40U
#define ICON_ENTRY_BYTES 16U

enum {
    BI_RGB,
    BI_RLE8,
    BI_RLE4,
    BI_BITFIELDS,
    BI_JPEG,
    BI_PNG,
    BI_ALPHABITFIELDS
};

typedef struct bitmap {
    const dwk_picture_file *file;
    size_t width, height, depth;
    uint32_t compression, masks[4];
    size_t palette, palette_step, palette_count, data; /* `palette` and `data` are offsets in the file */
    bool is_top_down;
    uint8_t *pixels; /* in the file's order of rows */
} bitmap;

/* Little-endian; 0 past the end of the file. */
static uint32_t field(const dwk_picture_file *file, size_t at, size_t count)
{
    uint32_t value = 0;
    while (at + count <= file->size && count-- > 0) {
        value = value << 8 | file->bytes[at + count];
    }
    return value;
}

static void read_header(bitmap *in, size_t at)
{
    const dwk_picture_file *file = in->file;
    const size_t size = field(file, at, 4);
    const bool is_core = size == CORE_HEADER_BYTES;
    const int64_t height = is_core ? (int64_t)field(file, at + 6, 2) : (int32_t)field(file, at + 8, 4);
    in->width = field(file, at + 4, is_core ? 2 : 4);
    in->height = (size_t)llabs(height);
    in->is_top_down = height < 0;
    in->depth = field(file, at + (is_core ? 10 : 14), 2);
    in->compression = size >= 20 ? field(file, at + 16, 4) : BI_RGB;
    const size_t mask_count = in->compression == BI_ALPHABITFIELDS ? 4
                              : in->compression != BI_BITFIELDS    ? 0
                              : size >= 56                         ? 4
                                                                   : 3;
    static const uint32_t usual[2][4] = {{0xFF0000, 0xFF00, 0xFF, 0xFF000000}, {0x7C00, 0x3E0, 0x1F, 0}};
    for (size_t c = 0; c < 4; c++) {
        in->masks[c] = mask_count == 0  ? usual[in->depth == 16][c]
                       : c < mask_count ? field(file, at + INFO_HEADER_BYTES + 4 * c, 4)
                                        : 0;
    }
    const size_t listed = size >= 36 ? field(file, at + 32, 4) : 0;
    in->palette = at + size + (size == INFO_HEADER_BYTES ? 4 * mask_count : 0);
    in->palette_step = is_core ? 3 : 4;
    in->palette_count = listed != 0 || in->depth > 8 ? listed : (size_t)1 << in->depth;
    in->data = in->palette + in->palette_step * in->palette_count;
}

static void put(const bitmap *in, size_t x, size_t y, uint32_t value)
{
    if (x >= in->width || y >= in->height) {
        return;
    }
    uint8_t *out = in->pixels + 4 * (y * in->width + x);
    if (in->depth <= 8) {
        value = 0xFF000000 |
                (value < in->palette_count ? field(in->file, in->palette + value * in->palette_step, 3) : 0);
    }
    for (size_t c = 0; c < 4; c++) {
        const uint64_t mask = in->masks[c];
        out[c] = (uint8_t)(mask != 0 ? ((value & mask) * UINT8_MAX + mask / 2) / mask : 0);
    }
}

static size_t row_bytes(size_t width, size_t depth)
{
    return (width * depth + 31) / 32 * 4;
}

/* The `index`th value of `depth` bits from `at` on. */
static uint32_t value_at(const dwk_picture_file *file, size_t at, size_t index, size_t depth)
{
    const uint32_t whole = field(file, at + index * depth / 8, (depth + 7) / 8);
    return depth >= 8 ? whole : whole >> (8 - depth - index * depth % 8) & ((1U << depth) - 1);
}

static bool read_rows(const bitmap *in)
{
    const size_t step = row_bytes(in->width, in->depth);
    if (in->data + step * (in->height - 1) + (in->width * in->depth + 7) / 8 > in->file->size) {
        return false;
    }
    for (size_t y = 0; y < in->height; y++) {
        for (size_t x = 0; x < in->width; x++) {
            put(in, x, y, value_at(in->file, in->data + y * step, x, in->depth));
        }
    }
    return true;
}

/* What the runs skip stays transparent. */
static bool read_runs(const bitmap *in)
{
    size_t x = 0, y = 0;
    for (size_t at = in->data; at + 2 <= in->file->size;) {
        const size_t count = in->file->bytes[at], code = in->file->bytes[at + 1];
        at += 2;
        if (count != 0) {
            for (size_t i = 0; i < count; i++) {
                put(in, x++, y, value_at(in->file, at - 1, i % (8 / in->depth), in->depth));
            }
        } else if (code == 0) {
            x = 0;
            y++;
        } else if (code == 1) {
            return true;
        } else if (code == 2) {
            x += field(in->file, at, 1);
            y += field(in->file, at + 1, 1);
            at += 2;
        } else {
            for (size_t i = 0; i < code; i++) {
                put(in, x++, y, value_at(in->file, at, i, in->depth));
            }
            at += (code * in->depth + 15) / 16 * 2;
        }
    }
    return y * in->width + x >= in->width * in->height;
}

/* Writers that know no alpha leave it 0 throughout. An icon then has a mask after its rows. */
static void settle_alpha(const bitmap *in, bool is_icon)
{
    bool has_alpha = false;
    for (size_t i = 0; i < in->width * in->height; i++) {
        has_alpha |= in->pixels[4 * i + 3] != 0;
    }
    const size_t mask = in->data + row_bytes(in->width, in->depth) * in->height;
    for (size_t i = 0; i < in->width * in->height && (!has_alpha || (is_icon && in->depth <= 8)); i++) {
        const bool is_clear =
            is_icon && value_at(in->file, mask + i / in->width * row_bytes(in->width, 1), i % in->width, 1);
        in->pixels[4 * i + 3] = is_clear ? 0 : UINT8_MAX;
    }
}

static const char *read_embedded(const dwk_picture_file *file, size_t at)
{
    const bool is_picture = field(file, at, 2) == 0x5089 || field(file, at, 2) == 0xD8FF;
    return is_picture
               ? dwk_read_still(&(dwk_picture_file){file->bytes + at, file->size - at, file->sink, NULL})
               : DWK_PICTURE_CUT;
}

static const char *decode(bitmap *in, bool is_icon)
{
    const bool has_runs = in->compression == BI_RLE8 || in->compression == BI_RLE4;
    const bool has_masks = in->compression == BI_BITFIELDS || in->compression == BI_ALPHABITFIELDS;
    if (in->width == 0 || in->height == 0 || in->data >= in->file->size) {
        return DWK_PICTURE_CUT;
    }
    if (in->depth == 0 && (in->compression == BI_JPEG || in->compression == BI_PNG)) {
        return read_embedded(in->file, in->data);
    }
    const bool is_known =
        has_runs    ? in->depth == (in->compression == BI_RLE8 ? 8 : 4)
        : has_masks ? in->depth == 16 || in->depth == 32
                    : in->compression == BI_RGB && in->depth != 0 && (32 % in->depth == 0 || in->depth == 24);
    if (!is_known) {
        return "is a BMP of a depth or compression that Dotwick does not read; save it as PNG";
    }
    in->pixels =
        (uint64_t)in->width * in->height <= DWK_BITMAP_MAX_PIXELS ? calloc(in->width * in->height, 4) : NULL;
    if (in->pixels == NULL) {
        return DWK_PICTURE_LARGE;
    }
    const bool is_whole = has_runs ? read_runs(in) : read_rows(in);
    if (is_whole && !has_runs) {
        settle_alpha(in, is_icon);
    }
    if (is_whole) {
        const uint8_t *top = in->pixels + (in->is_top_down ? 0 : 4 * in->width * (in->height - 1));
        in->file->sink->frame(in->file->sink->context,
                              &(dwk_bitmap){top, (uint32_t)in->width, (uint32_t)in->height, 1,
                                            (in->is_top_down ? 1 : -1) * (ptrdiff_t)in->width, false, 0});
    }
    free(in->pixels);
    return is_whole ? NULL : DWK_PICTURE_CUT;
}

const char *dwk_read_bmp(dwk_picture_file *file)
{
    bitmap in = {.file = file};
    read_header(&in, FILE_HEADER_BYTES);
    in.data = field(file, 10, 4) != 0 ? field(file, 10, 4) : in.data;
    return decode(&in, false);
}

const char *dwk_read_icon(dwk_picture_file *file)
{
    const size_t count = field(file, 4, 2);
    size_t start = 0, best = 0;
    for (size_t at = 6; at < 6 + count * ICON_ENTRY_BYTES; at += ICON_ENTRY_BYTES) {
        const size_t width = (field(file, at, 1) - 1) % 256 + 1, rank = width << 16 | field(file, at + 6, 2);
        start = rank > best ? field(file, at + 12, 4) : start;
        best = rank > best ? rank : best;
    }
    file->warning =
        count > 1 ? "holds several icons, and the largest is shown; save another as PNG to use it" : NULL;
    if (field(file, start, 4) != INFO_HEADER_BYTES) {
        return read_embedded(file, start);
    }
    bitmap in = {.file = file};
    read_header(&in, start);
    in.height /= 2; /* it counts the mask's rows too */
    return decode(&in, true);
}
