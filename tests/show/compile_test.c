#include "tests/support/scene.h"

#define CORE "-I" SOURCE_DIR "/engine/include"

Test(compile, a_dwk_file_plays_and_sends_what_its_show_does)
{
    test_write("e.events", "100ms set listening 1\n700ms set volume 80\n");
    test_run_ok("dotwick compile voice-ring -o v.dwk");
    static const char *const commands[][2] = {{"render", "csv"}, {"trace", "trace"}};
    for (size_t i = 0; i < DWK_COUNT(commands); i++) {
        test_run_ok("for s in voice-ring v.dwk; do dotwick %s $s --frames 90 --events e.events -o $s.%s || "
                    "exit; done; cmp voice-ring.%s v.dwk.%s",
                    commands[i][0], commands[i][1], commands[i][1], commands[i][1]);
    }
    cr_assert_str_eq(test_run_ok("dotwick check v.dwk"), test_run_ok("dotwick check voice-ring"));
    test_run_ok("dotwick compile v.dwk --board ring-24 -o again.dwk && cmp v.dwk again.dwk");
}

Test(compile, a_dwk_file_keeps_its_names_and_the_types_of_its_inputs)
{
    const char *path =
        test_write("odd.yaml", "version: 1\nname: \"a \\\"b\\\" \\\\ c\\t// d, #e: é\"\nevents: [bell]\n"
                               "inputs: {phase: {choices: [idle, 'true']}, far: {min: -32767, max: 32767}, "
                               "words: {type: text, value: \"it's\", length: 9}}\n"
                               "layers: [{name: '/* [', effect: solid, when: phase == 1}]\n");
    test_run_ok("dotwick compile '%s' -o odd.dwk", path);
    const dwk_project *read =
        dwk_project_load(test_load(), &(dwk_project_request){.show = test_path("odd.dwk")});
    cr_assert(read && read->input_count == 3 && read->event_count == 1 && read->layer_count == 1);
    cr_assert_str_eq(read->name, "a \"b\" \\ c\t// d, #e: é");
    cr_assert_str_eq(read->layers->name, "/* [");
    cr_assert_str_eq(read->events[0], "bell");
    cr_assert_str_eq(read->inputs[0].choices[1], "true");
    cr_assert(read->inputs[1].min == -32767 * DWK_ONE && read->inputs[1].max == 32767 * DWK_ONE);
    cr_assert(read->inputs[2].type == DWK_INPUT_TEXT && read->inputs[2].length == 9);
    cr_assert_str_eq(read->inputs[2].text, "it's");
}

Test(compile, a_damaged_newer_or_misplaced_dwk_file_is_refused)
{
    test_run_ok("dotwick compile aurora -o a.dwk; head -c -1 a.dwk >cut.dwk; cp a.dwk new.dwk; printf "
                "'\\177' | dd of=new.dwk bs=1 seek=4 conv=notrunc");
    static const char *const cases[][2] = {{"cut.dwk", "damaged or cut short"},
                                           {"new.dwk", "from a newer Dotwick"},
                                           {"a.dwk --size 3x3", "compiled for another board"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_result result = test_run("dotwick render %s -o out.csv", cases[i][0]);
        cr_assert(result.status == 1 && !test_exists("out.csv"));
        assert_contains(result.err, cases[i][1]);
    }
}

Test(compile, the_source_names_only_what_its_shows_use)
{
    test_run_ok("dotwick compile aurora -o aurora.c");
    const char *source = test_read("aurora.c", NULL), *header = test_read("aurora.h", NULL);
    assert_contains(source, "dwk_effect_ripple");
    assert_lacks(source, "dwk_effect_fire");
    assert_lacks(source, "dwk_effect_as_multiply");
    assert_lacks(source, "lp586");
    assert_contains(header, "#define AURORA_CAPS_LOCK 0U");
    assert_contains(header, "#define AURORA_LED_ESC 0U");
}

Test(compile, shows_in_one_image_share_their_tables)
{
    test_run_ok(
        "dotwick compile rainbow -o one.dwk && dotwick compile rainbow pinwheel spiral chevron -o four.dwk");
    size_t one, four;
    test_read("one.dwk", &one);
    test_read("four.dwk", &four);
    /* Each more costs its own field, of 82 words of 2 bytes, and its nodes; not the palette or the wiring. */
    cr_assert(four - one < 3 * (164 + 200), "%zu bytes more", four - one);
}

Test(compile, any_names_give_c_that_compiles)
{
    test_write("board.yaml",
               "version: 1\nname: \"*/ #error\"\nleds:\n- {name: \"a*/b\", x: 0, y: 0}\n- {name: \"a b\", x: "
               "1, y: 0}\n"
               "- {name: count, x: 2, y: 0}\n- {name: \"é\", x: 3, y: 0}\n- {name: \"=\\\"\", x: 4, y: 0}");
    test_write("show.yaml", "version: 1\nname: \"\\\"x\\n#error */\"\ninputs: {scene_bytes: 0, fps: "
                            "1}\nevents: [led-count]\nlayers: []");
    test_run_ok("dotwick compile show.yaml --board board.yaml -o '9 lives.c' && cc -std=c11 -Wall -Wextra "
                "-pedantic -Werror " CORE " -c '9 lives.c'");
    const char *header = test_read("9 lives.h", NULL);
    assert_contains(header, "#define SHOW_9_LIVES_LED_COUNT 5U");
    assert_contains(header, "#define SHOW_9_LIVES_LED_A_B_1 1U");
    assert_lacks(header, "#error");
}
