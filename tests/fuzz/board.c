/* A board file: loaded, compiled, and then driven, on a faulty bus and on emulated chips. */
#include "tests/fuzz/support.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dwk_load load = {0};
    const dwk_project *project =
        dwk_project_load(&load, &(dwk_project_request){.board = fuzz_write(&load, "board.yaml", data, size)});
    fuzz_check_outcome(&load, project != NULL);
    for (size_t i = 0; i < load.message_count; i++) {
        const char *text = load.messages[i].text; /* which may quote any words of the file further on */
        fuzz_require(strstr(text, "the board's wiring does not open") != text);
    }
    if (project && project->wiring.image) {
        const uint32_t count = (uint32_t)project->board->led_count;
        dwk_color *colors = memset(dwk_alloc(&load, count, sizeof *colors), 0x9C, count * sizeof *colors);
        fuzz_play_output(&project->wiring, count, fuzz_seed(data, size));
        fuzz_play_project(&load, &(dwk_timeline_setup){.project = project},
                          &(dwk_canvas){.colors = colors, .count = count});
        fuzz_check_outcome(&load, true);
    }
    fuzz_finish(&load);
    return 0;
}
