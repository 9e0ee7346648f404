#include "engine/image.h"

uint32_t dwk_image_crc(const dwk_image *image)
{
    /* Bit by bit: it runs once, and a table would cost flash for good. */
    const uint8_t *bytes = (const uint8_t *)image;
    uint32_t crc = UINT32_MAX;
    for (uint32_t i = offsetof(dwk_image, size); i < image->size; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++) {
            crc = (crc >> 1) ^ (UINT32_C(0xEDB88320) & (0U - (crc & 1U)));
        }
    }
    return ~crc;
}

const void *dwk_image_at(const dwk_image *image, uint32_t offset, uint32_t size)
{
    if (offset % 4 != 0 || offset > image->size || size > image->size - offset) {
        return NULL;
    }
    return (const uint8_t *)image + offset;
}

dwk_status dwk_image_check(const void *data, size_t size)
{
    if (data == NULL || (uintptr_t)data % 4 != 0) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_image *image = data;
    if (size < sizeof *image || image->magic != DWK_IMAGE_MAGIC || image->version == 0) {
        return DWK_ERROR_IMAGE;
    }
    if (image->version > DWK_IMAGE_VERSION) {
        return DWK_ERROR_VERSION;
    }
    if (image->size > size || image->section_count > UINT16_MAX ||
        !dwk_image_at(image, sizeof *image, image->section_count * (uint32_t)sizeof(dwk_image_section)) ||
        dwk_image_crc(image) != image->crc) {
        return DWK_ERROR_IMAGE;
    }
    for (uint32_t i = 0; i < image->section_count; i++) {
        if (!dwk_image_at(image, image->sections[i].offset, image->sections[i].size)) {
            return DWK_ERROR_IMAGE;
        }
    }
    return DWK_OK;
}

const dwk_image_section *dwk_image_find(const dwk_image *image, uint32_t tag, uint32_t index)
{
    for (uint32_t i = 0; i < image->section_count; i++) {
        if (image->sections[i].tag == tag && index-- == 0) {
            return &image->sections[i];
        }
    }
    return NULL;
}
