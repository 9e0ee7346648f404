#include "engine/image.h"

uint32_t dwk_image_crc(const dwk_image *image)
{
    /* Four bits at a time: a table for eight would cost a kilobyte of flash. */
    static const uint32_t table[16] = {0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4,
                                       0x4DB26158, 0x5005713C, 0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C,
                                       0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};
    const uint8_t *bytes = (const uint8_t *)image;
    uint32_t crc = UINT32_MAX;
    for (uint32_t i = offsetof(dwk_image, size); i < image->size; i++) {
        crc ^= bytes[i];
        crc = (crc >> 4) ^ table[crc % 16];
        crc = (crc >> 4) ^ table[crc % 16];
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
    const dwk_status status = dwk_image_check_bounds(data, size);
    return status == DWK_OK && dwk_image_crc(data) != ((const dwk_image *)data)->crc ? DWK_ERROR_IMAGE
                                                                                     : status;
}

dwk_status dwk_image_check_bounds(const void *data, size_t size)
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
        !dwk_image_at(image, sizeof *image, image->section_count * (uint32_t)sizeof(dwk_image_section))) {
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
    const dwk_image_section *const end = image->sections + image->section_count;
    for (const dwk_image_section *section = image->sections; section != end; section++) {
        if (section->tag == tag) {
            if (index == 0) {
                return section;
            }
            index--;
        }
    }
    return NULL;
}
