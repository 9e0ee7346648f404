/* A show file: compiled, and then played. */
#include "tests/fuzz/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dwk_load load = {0};
    fuzz_play_text(&load, dwk_format(&load, "%.*s", (int)size, size ? (const char *)data : ""),
                   fuzz_seed(data, size));
    fuzz_finish(&load);
    return 0;
}
