/* An expression, in each of the places where one can stand. The first byte picks the place. */
#include "tests/fuzz/support.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const places[] = {
        "effect: formula\n  value", "effect: formula\n  move: [level, 0]\n  value",
        "effect: heatmap\n  when",  "effect: number\n  value",
        "effect: wave\n  period",   "effect: solid\n  duration"};
    dwk_load load = {0};
    char *text = dwk_format(&load, "%.*s", size ? (int)size - 1 : 0, size ? (const char *)data + 1 : "");
    for (char *at = text; (at = strpbrk(at, "'\n")) != NULL;) {
        *at = ' ';
    }
    fuzz_play_text(
        &load,
        dwk_format(
            &load,
            "version: 1\ninputs: {level: 0.5, fan-speed: {max: 3, step: 1}, phase: {choices: [idle, busy]}}\n"
            "events: [bell]\nparams: {pace: 2s, half: 1 - 0.5}\nlayers:\n- %s: '%s'",
            places[(size ? data[0] : 0U) % DWK_COUNT(places)], text),
        fuzz_seed(data, size));
    fuzz_finish(&load);
    return 0;
}
