#include "assets/media/bitmap.h"

#include "assets/base/file.h"
#include "assets/media/decoders.h"

#include <libexif/exif-data.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>
#include <webp/demux.h>

static ExifData *exif_of(const dwk_picture_file *file)
{
    if (file->bytes[0] == 0xFF) {
        return exif_data_new_from_data(file->bytes, (unsigned)file->size);
    }
    uint8_t marked[4096] = "Exif";
    size_t size;
    const uint8_t *chunk = dwk_png_chunk(file, "eXIf", &size);
    if (chunk == NULL) {
        return NULL;
    }
    memcpy(marked + 6, chunk, size < sizeof marked - 6 ? size : sizeof marked - 6);
    return exif_data_new_from_data(marked, sizeof marked);
}

/* EXIF's orientation: 1 is upright. */
static unsigned orientation_of(const dwk_picture_file *file)
{
    ExifData *exif = exif_of(file);
    const ExifEntry *entry =
        exif != NULL ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;
    const unsigned orientation =
        entry != NULL && entry->size >= 2 ? exif_get_short(entry->data, exif_data_get_byte_order(exif)) : 1;
    if (exif != NULL) {
        exif_data_unref(exif);
    }
    return orientation - 1 < 8 ? orientation : 1;
}

static dwk_bitmap upright(dwk_bitmap stored, unsigned orientation)
{
    const unsigned corner = (orientation - 1) % 4; /* of the stored picture, clockwise from its top left */
    const bool from_right = orientation < 5 ? corner == 1 || corner == 2 : corner >= 2;
    const bool from_bottom = orientation < 5 ? corner >= 2 : corner == 1 || corner == 2;
    const ptrdiff_t start = (from_right ? (ptrdiff_t)stored.width - 1 : 0) +
                            (from_bottom ? ((ptrdiff_t)stored.height - 1) * stored.down : 0);
    stored.pixels = (const uint8_t *)stored.pixels + start * (stored.is_deep ? 8 : 4);
    stored.right *= from_right ? -1 : 1;
    stored.down *= from_bottom ? -1 : 1;
    return orientation < 5 ? stored : (dwk_bitmap){stored.pixels,
                                                   stored.height,
                                                   stored.width,
                                                   stored.down,
                                                   stored.right,
                                                   stored.is_deep,
                                                   0};
}

/* Why a JPEG that stb_image refuses may be sound all the same, by its start-of-frame marker. */
static const char *explain_jpeg(const dwk_picture_file *file)
{
    const uint8_t *bytes = file->bytes;
    for (size_t at = 2; at + 5 < file->size && bytes[at] == 0xFF;
         at += 2 + dwk_big_endian(bytes + at + 2, 2)) {
        const unsigned marker = bytes[at + 1];
        if (marker >> 4 == 0xC && marker != 0xC4 && marker != 0xCC && (marker > 0xC2 || bytes[at + 4] != 8)) {
            return "is a lossless, arithmetic or 12-bit JPEG, which Dotwick does not read; save it as PNG";
        }
    }
    return DWK_PICTURE_CUT;
}

const char *dwk_read_still(dwk_picture_file *file)
{
    const uint8_t *bytes = file->bytes;
    const int size = (int)file->size;
    int width, height, channels;
    if (!stbi_info_from_memory(bytes, size, &width, &height, &channels)) {
        return explain_jpeg(file);
    }
    if ((uint64_t)llabs(width) * (uint64_t)llabs(height) > DWK_BITMAP_MAX_PIXELS) {
        return DWK_PICTURE_LARGE;
    }
    const bool is_deep = stbi_is_16_bit_from_memory(bytes, size) != 0;
    void *pixels = is_deep ? (void *)stbi_load_16_from_memory(bytes, size, &width, &height, &channels, 4)
                           : (void *)stbi_load_from_memory(bytes, size, &width, &height, &channels, 4);
    const bool is_read = pixels != NULL && width > 0 && height > 0;
    if (is_read) {
        const dwk_bitmap bitmap =
            upright((dwk_bitmap){pixels, (uint32_t)width, (uint32_t)height, 1, width, is_deep, 0},
                    orientation_of(file));
        file->sink->frame(file->sink->context, &bitmap);
    }
    stbi_image_free(pixels);
    return is_read ? NULL : DWK_PICTURE_CUT;
}

static const char *read_webp(dwk_picture_file *file)
{
    int width, height;
    if (!WebPGetInfo(file->bytes, file->size, &width, &height)) {
        return DWK_PICTURE_CUT;
    }
    const uint64_t area = (uint64_t)width * (uint64_t)height;
    if (area > DWK_BITMAP_MAX_PIXELS) {
        return DWK_PICTURE_LARGE;
    }
    WebPAnimDecoder *decoder = WebPAnimDecoderNew(&(WebPData){file->bytes, file->size}, NULL);
    WebPAnimInfo info = {0};
    const char *problem = decoder == NULL || !WebPAnimDecoderGetInfo(decoder, &info) ? DWK_PICTURE_CUT
                          : dwk_is_too_long(info.frame_count, area)                  ? DWK_PICTURE_LONG
                                                                                     : NULL;
    for (int start_ms = 0, end_ms = 0; problem == NULL && WebPAnimDecoderHasMoreFrames(decoder);
         start_ms = end_ms) {
        uint8_t *pixels;
        if (!WebPAnimDecoderGetNext(decoder, &pixels, &end_ms)) {
            problem = DWK_PICTURE_CUT;
        } else if (!file->sink->frame(
                       file->sink->context,
                       &(dwk_bitmap){pixels, info.canvas_width, info.canvas_height, 1, info.canvas_width,
                                     false, dwk_frame_delay((uint32_t)end_ms - (uint32_t)start_ms)})) {
            break;
        }
    }
    WebPAnimDecoderDelete(decoder);
    return problem;
}

/* A kind of file is known by its first bytes, whatever its name. Those with no reader are only named. */
static const struct {
    size_t at, length;
    const char *signature;
    const char *(*read)(dwk_picture_file *file);
    const char *name;
} kinds[] = {{0, 4, "\x89PNG", dwk_read_png, NULL},
             {0, 2, "\xFF\xD8", dwk_read_still, NULL},
             {0, 4, "GIF8", dwk_read_gif, NULL},
             {0, 2, "BM", dwk_read_bmp, NULL},
             {8, 4, "WEBP", read_webp, NULL},
             {4, 7, "ftypavi", NULL, "an AVIF picture"},
             {4, 4, "ftyp", NULL, "a HEIF picture or a video"},
             {0, 4, "\0\0\1\0", dwk_read_icon, NULL},
             {0, 3, "II*", NULL, "a TIFF picture"},
             {0, 4, "MM\0*", NULL, "a TIFF picture"},
             {0, 4, "<svg", NULL, "an SVG drawing"},
             {0, 5, "<?xml", NULL, "an SVG drawing, or other XML"}};

bool dwk_bitmap_read(dwk_load *load, const char *path, dwk_place named_at, const dwk_bitmap_sink *sink)
{
    dwk_picture_file file = {.sink = sink};
    file.bytes = dwk_file_read(load, path, named_at, &file.size);
    if (file.bytes == NULL) {
        return false;
    }
    const char *problem = "is not a picture that Dotwick reads; save it as PNG, JPEG, GIF, WebP or BMP";
    for (size_t i = 0; i < DWK_COUNT(kinds); i++) {
        if (file.size >= kinds[i].at + kinds[i].length &&
            memcmp(file.bytes + kinds[i].at, kinds[i].signature, kinds[i].length) == 0) {
            problem =
                kinds[i].read != NULL
                    ? kinds[i].read(&file)
                    : dwk_format(load, "is %s, which Dotwick does not read; save it as PNG", kinds[i].name);
            break;
        }
    }
    if (problem != NULL) {
        dwk_error(load, named_at, "'%s' %s", path, problem);
    } else if (file.warning != NULL) {
        dwk_warn(load, named_at, "'%s' %s", path, file.warning);
    }
    return problem == NULL;
}
