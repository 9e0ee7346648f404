/* Files of each released format keep opening, and keep their meaning. A folder is a format's version; what
 * is in it was written by the release that had it, and is never rewritten. */
#include "tests/support/support.h"

#define ONE "'" SOURCE_DIR "/tests/released/1/'"
#define TWO "'" SOURCE_DIR "/tests/released/2/'"
#define BUNDLED "'" SOURCE_DIR "/tests/released/bundled.csv'"

/* Two pixels files agree within `steps`, which leaves room for rounding to be improved. */
static void assert_same_light(const char *expected, const char *actual, int steps)
{
    test_run_ok(
        "[ $(wc -l <%s) = $(wc -l <%s) ] && paste -d, %s %s | awk -F, 'NR > 1 { for (i = 3; i <= 5; i++) "
        "if (($i - $(i + 5)) ^ 2 > %d ^ 2) { print >\"/dev/stderr\"; exit 1 } }'",
        expected, actual, expected, actual, steps);
}

Test(released, version_1_of_the_show_board_events_and_image_give_their_canvas)
{
    static const char *const shows[] = {"show.yaml", "show.dwk"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        const test_result result =
            test_run("dotwick render " ONE "%s --events " ONE "show.events -o canvas.csv", shows[i]);
        cr_assert(result.status == 0 && result.err[0] == '\0', "%s", result.err);
        assert_same_light(ONE "canvas.csv", "canvas.csv", 64);
    }
}

Test(released, keys_that_count_only_in_the_outermost_show_may_hold_anything_in_an_included_one)
{
    static const char *const lines[] = {"fps: 0",      "FPS: 29.97",        "fps: [1]",
                                        "fps: $none",  "name: [a]",         "name: {a: b}",
                                        "duration: 5", "duration: forever", "duration: 12d"};
    test_write("outer.yaml", "version: 1\nlayers: [{include: part.yaml}]");
    for (size_t i = 0; i < DWK_COUNT(lines); i++) {
        test_write(
            "part.yaml",
            dwk_format(test_load(), "version: 1\n%s\nlayers: [{effect: solid, color: red}]", lines[i]));
        const test_result result = test_run("dotwick render outer.yaml --size 1x1 --frames 1 -o -");
        cr_assert(result.status == 0, "%s", result.err);
        assert_contains(result.out, "0,0,65535,0,0");
        assert_contains(test_run("dotwick check part.yaml").err, "part.yaml:2:");
    }
}

/* Users' shows include these by name. The file has every ninth LED of each, at 2.9 s. */
Test(released, the_bundled_shows_keep_their_looks)
{
    test_run_ok("cut -d, -f2- " BUNDLED " >expected.csv && echo frame,led,r,g,b >actual.csv && "
                "for show in $(sed 1d " BUNDLED " | cut -d, -f1 | uniq); do "
                "dotwick render $show --start 2.9s --frames 1 -o - | awk 'NR %% 9 == 2'; done >>actual.csv");
    assert_same_light("expected.csv", "actual.csv", 64);
}

Test(released, version_1_of_the_trace_and_of_the_images_wiring_give_their_light)
{
    test_run_ok("dotwick trace " ONE "show.dwk --events " ONE "show.events -o sent.trace");
    static const char *const traces[] = {ONE "show.trace", "sent.trace"};
    for (size_t i = 0; i < DWK_COUNT(traces); i++) {
        test_run_ok("dotwick replay %s --board " ONE "board.yaml --fps 20 --strict -o light.csv", traces[i]);
        assert_same_light(ONE "light.csv", "light.csv", 257);
    }
}

Test(released, version_1_of_the_pixels_file_is_sent_frame_for_frame)
{
    test_run_ok("dotwick trace --pixels " ONE "canvas.csv --board " ONE "board.yaml -o sent.trace");
    cr_assert_str_eq(test_run_ok("grep -c ^frame sent.trace"), "32\n");
}

Test(released, version_1_of_the_image_opens_in_the_memory_that_its_header_stated)
{
    /* That release wrote (5344U + 780U * sizeof(void *)). */
    test_run_ok("dotwick compile " ONE "show.dwk -o old.c");
    test_run_ok("grep SCENE_BYTES old.h | tr -c '0-9\\n' ' ' | "
                "awk '{ exit $1 + 4 * $2 > 5344 + 4 * 780 || $1 + 8 * $2 > 5344 + 8 * 780 }'");
}

/* Only the image has a version 2. The other files here have the keys and words that came with it. */
Test(released, version_2_of_the_image_gives_its_canvas_and_its_light)
{
    static const char *const shows[] = {"show.yaml", "show.dwk"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        test_run_ok("dotwick render " TWO "%s --events " TWO "show.events -o canvas.csv", shows[i]);
        assert_same_light(TWO "canvas.csv", "canvas.csv", 64);
    }
    test_run_ok("dotwick trace " TWO "show.dwk --events " TWO "show.events -o sent.trace");
    static const char *const traces[] = {TWO "show.trace", "sent.trace"};
    for (size_t i = 0; i < DWK_COUNT(traces); i++) {
        test_run_ok("dotwick replay %s --board " TWO "board.yaml --fps 20 --strict -o light.csv", traces[i]);
        assert_same_light(TWO "light.csv", "light.csv", 257);
    }
}
