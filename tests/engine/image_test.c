#include "effects/registry.h"
#include "engine/image.h"
#include "tests/support/scene.h"

#include <zlib.h>

static dwk_show copy_of(const char *name)
{
    dwk_load *load = test_load();
    const dwk_project *project =
        dwk_project_load(load, &(dwk_project_request){.show = name, .width = 7, .height = 5});
    cr_assert(project, "%s", test_messages(load));
    dwk_show show = project->show;
    show.image = memcpy(dwk_alloc(load, show.size, 1), show.image, show.size);
    return show;
}

static dwk_status status_of(dwk_show show)
{
    size_t size;
    return dwk_scene_size(&show, &size);
}

Test(image, its_checksum_is_zlibs_crc32)
{
    const dwk_image *image = copy_of("aurora").image;
    cr_assert(image->crc == crc32(0, (const Bytef *)&image->size, image->size - offsetof(dwk_image, size)));
}

Test(image, every_cut_and_every_flipped_bit_is_refused)
{
    const dwk_show show = copy_of("aurora");
    uint8_t *bytes = (uint8_t *)show.image;
    for (size_t i = 0; i < show.size; i++) {
        cr_assert(status_of((dwk_show){bytes, i, show.effects, 0}) == DWK_ERROR_IMAGE);
        bytes[i] ^= 1U << i % 8;
        cr_assert(status_of(show) < 0, "byte %zu", i);
        bytes[i] ^= 1U << i % 8;
    }
    cr_assert(status_of(show) == DWK_OK);
}

Test(image, each_other_fault_has_its_own_code)
{
    const dwk_show show = copy_of("aurora");
    cr_assert(status_of((dwk_show){show.image, show.size,
                                   (const dwk_effect *const[]){&dwk_effect_solid, NULL}, 0}) ==
              DWK_ERROR_MISSING);
    cr_assert(status_of((dwk_show){show.image, show.size, show.effects, 1}) == DWK_ERROR_ARGUMENT);
    cr_assert(status_of((dwk_show){(const char *)show.image + 1, show.size, show.effects, 0}) ==
              DWK_ERROR_ARGUMENT);
    static _Alignas(8) uint8_t memory[8192];
    size_t size;
    dwk_scene *scene;
    cr_assert(dwk_scene_size(&show, &size) == DWK_OK &&
              dwk_scene_open(&scene, &show, memory, size - 1, 0) == DWK_ERROR_MEMORY);
    cr_assert(dwk_scene_open(&scene, &show, memory + 4, size, 0) == DWK_ERROR_ARGUMENT);
    ((dwk_image *)show.image)->version++;
    cr_assert(status_of(show) == DWK_ERROR_VERSION);
}

/* Its teeth are the sanitizers: both the image and the memory are blocks of their exact size. */
Test(image, damage_under_a_mended_checksum_is_refused_or_played_safely)
{
    static const char *const names[] = {"voice-ring", "sign",   "heartbeat", "orbits",
                                        "timer",      "sleepy", "campfire",  "battery"};
    unsigned refused = 0, played = 0;
    for (uint32_t round = 0; round < DWK_COUNT(names); round++) {
        const dwk_show original = copy_of(names[round]);
        for (uint32_t trial = 0; trial < 600; trial++) {
            dwk_image *image = memcpy(malloc(original.size), original.image, original.size);
            const uint32_t bits = dwk_hash(round, trial);
            /* Nodes and parameters lie mostly at the end. */
            const size_t reach = trial % 2 != 0 ? original.size - sizeof *image : original.size / 4;
            ((uint8_t *)image)[original.size - 1 - bits % reach] ^= 1U << (bits >> 29);
            image->crc = dwk_image_crc(image);
            const dwk_show show = {image, original.size, original.effects, 0};
            size_t size;
            dwk_scene *scene;
            void *memory = dwk_scene_size(&show, &size) == DWK_OK ? malloc(size) : NULL;
            refused += memory == NULL;
            played += memory != NULL && dwk_scene_open(&scene, &show, memory, size, 0) == DWK_OK;
            for (uint32_t step = 0; step < 6 && memory != NULL; step++) {
                dwk_scene_set(scene, step, DWK_ONE);
                dwk_scene_fire(scene, 0);
                dwk_scene_press(scene, step);
                dwk_scene_render(scene, 70 * step * step);
            }
            free(memory);
            free(image);
        }
    }
    cr_assert(refused > 200 && played > 200, "%u refused, %u played", refused, played);
}
