/* A .dwk image: opened and played, as a firmware does and as the desktop does. Its checksum is mended
 * first, so that the checks behind it are what is tested.  */
#include "engine/image.h"
#include "backends/format.h"
#include "tests/fuzz/support.h"

#include <stdlib.h>
#include <string.h>

/* Offsets would break if anything moved, so words change in place. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    static const uint32_t edges[] = {0,     1,     2,         3,           4,           8,         32,
                                     127,   128,   255,       256,         8192,        32767,     32768,
                                     65535, 65536, INT32_MAX, 0x80000000U, 0xFFFF8000U, UINT32_MAX};
    if (size < 64) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    const dwk_image *image = (const dwk_image *)data;
    const dwk_image_section *board = image->section_count < (size - sizeof *image) / sizeof *board
                                         ? dwk_image_find(image, DWK_TAG_BOARD, 0)
                                         : NULL;
    const size_t end =
        board && board->offset - 64 < size - 64 ? board->offset : size; /* zlib guards the rest */
    const size_t width = (size_t)1 << fuzz_random(&seed, 3);
    uint8_t *at = data + fuzz_random(&seed, (uint32_t)(end / width)) * width;
    uint32_t value = 0;
    memcpy(&value, at, width);
    switch (fuzz_random(&seed, 6)) {
    case 0:
        value += fuzz_random(&seed, 17) - 8;
        break;
    case 1:
        value ^= 1U << fuzz_random(&seed, 8 * (uint32_t)width);
        break;
    case 2:
        memcpy(&value, data + fuzz_random(&seed, (uint32_t)(end / width)) * width, width);
        break;
    case 3:
        value = fuzz_random(&seed, 2) ? fuzz_random(&seed, 24) : fuzz_random(&seed, UINT32_MAX);
        break;
    default:
        value = edges[fuzz_random(&seed, DWK_COUNT(edges))];
    }
    memcpy(at, &value, width);
    return size;
}

static void play_on_desktop(const dwk_image *image, size_t size)
{
    dwk_load load = {0};
    const dwk_project *project =
        dwk_project_load(&load, &(dwk_project_request){.show = fuzz_write(&load, "image.dwk", image, size)});
    fuzz_check_outcome(&load, project != NULL);
    if (project && project->scene_memory.bytes + project->output_memory.bytes < 1U << 20) {
        fuzz_play_project(&load, &(dwk_timeline_setup){.project = project}, NULL);
    }
    fuzz_finish(&load);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dwk_image *image = malloc(size + (size == 0));
    memcpy(image, data, size);
    uint32_t seed = fuzz_seed(data, size);
    if (size >= sizeof *image && image->size <= size) {
        image->crc = dwk_image_crc(image);
    }
    const uint32_t first = fuzz_random(&seed, 8) == 0;
    fuzz_play_scene(&(dwk_show){image, size, dwk_all_effects, first},
                    &(dwk_show){image, size, dwk_all_effects, !first}, seed);
    const dwk_wiring wiring = {image, size, dwk_all_drivers};
    size_t memory_size;
    if (dwk_output_size(&wiring, &memory_size) == DWK_OK) {
        const dwk_section *section = dwk_image_at(image, dwk_image_find(image, DWK_TAG_WIRING, 0)->offset, 0);
        fuzz_play_output(&wiring, section->led_count, seed);
    }
    if (fuzz_random(&seed, 8) == 0) {
        play_on_desktop(image, size);
    }
    free(image);
    return 0;
}
