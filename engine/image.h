/* The show image's container: a header, a table of tagged sections, and their data.
 * Little-endian, aligned to 4 bytes and read in place. Offsets count from the header. */
#ifndef DWK_ENGINE_IMAGE_H
#define DWK_ENGINE_IMAGE_H

#include <dotwick/base.h>

#define DWK_TAG(a, b, c, d) ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)

#define DWK_IMAGE_MAGIC DWK_TAG(0x89, 'D', 'W', 'K')
#define DWK_IMAGE_VERSION 2U

#define DWK_TAG_SHOW DWK_TAG('S', 'H', 'O', 'W')   /* a scene graph; one a show */
#define DWK_TAG_WIRING DWK_TAG('W', 'I', 'R', 'E') /* buses, chips and dots */
#define DWK_TAG_BOARD DWK_TAG('B', 'O', 'R', 'D')  /* desktop only: the board file's text */
#define DWK_TAG_NAMES DWK_TAG('N', 'A', 'M', 'E')  /* desktop only: the names in the shows */

typedef struct dwk_image_section {
    uint32_t tag, offset, size;
} dwk_image_section;

typedef struct dwk_image {
    uint32_t magic;
    uint32_t version;
    uint32_t crc;  /* CRC-32, as in zlib, of all that follows this field */
    uint32_t size; /* of the whole image */
    uint32_t section_count;
    dwk_image_section sections[];
} dwk_image;

uint32_t dwk_image_crc(const dwk_image *image);

/* Checks the header, the checksum and the section table. `size` may exceed the image's own. */
dwk_status dwk_image_check(const void *data, size_t size);

/* The same without the checksum, which takes nearly all the time: for an image that has passed before. */
dwk_status dwk_image_check_bounds(const void *data, size_t size);

/* The `index`th section with this tag in a checked image, or NULL. */
const dwk_image_section *dwk_image_find(const dwk_image *image, uint32_t tag, uint32_t index);

/* The address of `size` bytes at `offset`, or NULL unless they are aligned and inside the image. */
const void *dwk_image_at(const dwk_image *image, uint32_t offset, uint32_t size);

#endif
