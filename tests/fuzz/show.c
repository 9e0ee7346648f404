/* A show file: compiled, and then played. */
#include "assets/show/show.h"
#include "tests/fuzz/support.h"

#include <stdlib.h>
#include <string.h>

static void play(dwk_load *load, const dwk_image *image, uint32_t seed)
{
    void *exact = memcpy(dwk_alloc(load, image->size, 1), image, image->size);
    const dwk_show show = {exact, image->size, dwk_all_effects, 0};
    size_t size;
    fuzz_require(dwk_scene_size(&show, &size) == DWK_OK); /* what compiles must open */
    fuzz_play_scene(&show, &fuzz_sample(true)->show, seed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dwk_load load = {0};
    /* Under this name it finds the pictures of the bundled shows. */
    const dwk_yaml *file =
        dwk_yaml_parse(&load, dwk_format(&load, "%.*s", (int)size, size ? (const char *)data : ""),
                       SOURCE_DIR "/examples/shows/fuzzed.yaml");
    if (file) {
        dwk_writer *writer = dwk_writer_new(&load, 1);
        dwk_compiler *compiler = dwk_compiler_new(&load, writer, fuzz_sample(false)->board);
        dwk_compiled_show show = {0};
        dwk_compile_show(compiler, file, &show);
        if (load.error_count == 0) {
            dwk_compiler_finish(compiler, &show, 1);
            play(&load, dwk_writer_finish(writer), fuzz_seed(data, size));
        }
    } else {
        fuzz_check_outcome(&load, false);
    }
    fuzz_finish(&load);
    return 0;
}
