#include "assets/image/writer.h"

#include <string.h>

#define BUCKETS 1024U

typedef struct table {
    struct table *next;
    uint32_t offset, size;
} table;

struct dwk_writer {
    dwk_load *load;
    uint8_t *bytes;
    size_t size, capacity;
    table *tables[BUCKETS];
};

/* Appends zeroes for NULL, and pads to a whole word. */
static uint32_t append(dwk_writer *writer, const void *data, size_t size)
{
    const size_t offset = writer->size;
    writer->size += (size + 3) / 4 * 4;
    if (writer->size > writer->capacity) {
        writer->capacity = 2 * writer->size;
        uint8_t *larger = dwk_alloc(writer->load, writer->capacity, 1);
        if (offset != 0) {
            memcpy(larger, writer->bytes, offset);
        }
        writer->bytes = larger;
    }
    if (data != NULL && size != 0) {
        memcpy(writer->bytes + offset, data, size);
    }
    return (uint32_t)offset;
}

dwk_writer *dwk_writer_new(dwk_load *load, uint32_t section_count)
{
    dwk_writer *writer = dwk_alloc(load, 1, sizeof *writer);
    writer->load = load;
    append(writer, NULL, sizeof(dwk_image) + section_count * sizeof(dwk_image_section));
    return writer;
}

dwk_writer *dwk_writer_from(dwk_load *load, const dwk_image *image)
{
    dwk_writer *writer = dwk_alloc(load, 1, sizeof *writer);
    writer->load = load;
    append(writer, image, image->size);
    return writer;
}

uint32_t dwk_writer_table(dwk_writer *writer, const void *data, size_t size)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < size; i++) {
        hash = hash * 31 + ((const uint8_t *)data)[i];
    }
    table **bucket = &writer->tables[hash % BUCKETS];
    for (const table *known = *bucket; known != NULL; known = known->next) {
        if (known->size == size && (size == 0 || memcmp(writer->bytes + known->offset, data, size) == 0)) {
            return known->offset;
        }
    }
    table *added = dwk_alloc(writer->load, 1, sizeof *added);
    added->size = (uint32_t)size;
    append(writer, &added->size, sizeof added->size);
    added->offset = append(writer, data, size);
    added->next = *bucket;
    *bucket = added;
    return added->offset;
}

const void *dwk_writer_read(const dwk_writer *writer, uint32_t offset, size_t *size)
{
    const uint32_t *data = (const uint32_t *)(writer->bytes + offset);
    *size = data[-1];
    return data;
}

void dwk_writer_section(dwk_writer *writer, uint32_t tag, const void *data, size_t size)
{
    const uint32_t offset = append(writer, data, size);
    dwk_image *image = (dwk_image *)writer->bytes;
    image->sections[image->section_count++] = (dwk_image_section){tag, offset, (uint32_t)size};
}

const dwk_image *dwk_writer_finish(dwk_writer *writer)
{
    dwk_image *image = (dwk_image *)writer->bytes;
    image->magic = DWK_IMAGE_MAGIC;
    image->version = DWK_IMAGE_VERSION;
    image->size = (uint32_t)writer->size;
    image->crc = dwk_image_crc(image);
    return image;
}
