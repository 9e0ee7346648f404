#include "assets/media/bitmap.h"

#include "assets/base/file.h"

#include <libexif/exif-data.h>
#include <stb_image.h>
#include <string.h>

/* EXIF's orientation: 1 is upright. */
static unsigned orientation_of(const uint8_t *bytes, size_t size)
{
    ExifData *exif = size > 2 && bytes[0] == 0xFF ? exif_data_new_from_data(bytes, (unsigned)size) : NULL;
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

/* stb_image makes up the pixels that a cut BMP lacks, where it refuses a cut PNG or JPEG. */
static bool is_cut_bmp(const uint8_t *bytes, size_t size)
{
    return size < 6 ||
           size < (bytes[2] | (uint32_t)bytes[3] << 8 | (uint32_t)bytes[4] << 16 | (uint32_t)bytes[5] << 24);
}

static const char *read_still(const uint8_t *bytes, size_t size, const dwk_bitmap_sink *sink)
{
    const bool is_bmp = strncmp((const char *)bytes, "BM", 2) == 0;
    if (!is_bmp && strncmp((const char *)bytes, "\x89PNG", 4) != 0 &&
        strncmp((const char *)bytes, "\xFF\xD8", 2) != 0) {
        return "is not a picture that Dotwick reads; save it as PNG, JPEG, BMP or GIF";
    }
    static const char damaged[] = "is damaged, cut short or too large; save it again";
    int width, height, channels;
    if ((is_bmp && is_cut_bmp(bytes, size)) ||
        !stbi_info_from_memory(bytes, (int)size, &width, &height, &channels)) {
        return damaged;
    }
    if ((uint64_t)llabs(width) * (uint64_t)llabs(height) > DWK_BITMAP_MAX_PIXELS) {
        return "has more than 64 million pixels; scale it down";
    }
    const bool is_deep = stbi_is_16_bit_from_memory(bytes, (int)size) != 0;
    void *pixels = is_deep ? (void *)stbi_load_16_from_memory(bytes, (int)size, &width, &height, &channels, 4)
                           : (void *)stbi_load_from_memory(bytes, (int)size, &width, &height, &channels, 4);
    const bool is_read = pixels != NULL && width > 0 && height > 0;
    if (is_read) {
        const dwk_bitmap bitmap =
            upright((dwk_bitmap){pixels, (uint32_t)width, (uint32_t)height, 1, width, is_deep, 0},
                    orientation_of(bytes, size));
        sink->frame(sink->context, &bitmap);
    }
    stbi_image_free(pixels);
    return is_read ? NULL : damaged;
}

bool dwk_bitmap_read(dwk_load *load, const char *path, dwk_place named_at, const dwk_bitmap_sink *sink)
{
    size_t size = 0;
    const uint8_t *bytes = dwk_file_read(load, path, named_at, &size);
    if (bytes == NULL) {
        return false;
    }
    const char *problem =
        (strncmp((const char *)bytes, "GIF8", 4) == 0 ? dwk_gif_read : read_still)(bytes, size, sink);
    if (problem != NULL) {
        dwk_error(load, named_at, "'%s' %s", path, problem);
    }
    return problem == NULL;
}
