#include "preview/picture/png.h"

#include <stb_image_write.h>

static void write_bytes(void *stream, void *bytes, int size)
{
    fwrite(bytes, 1, (size_t)size, stream);
}

bool dwk_png_write(FILE *stream, const uint32_t *pixels, uint32_t width, uint32_t height)
{
    dwk_load scratch = {0};
    const size_t count = (size_t)width * height;
    uint8_t *bytes = dwk_alloc(&scratch, count, 3);
    for (size_t i = 0; i < count * 3; i++) {
        bytes[i] = (uint8_t)(pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    const bool is_written = stbi_write_png_to_func(write_bytes, stream, (int)width, (int)height, 3, bytes, 0);
    dwk_load_free(&scratch);
    return is_written;
}
