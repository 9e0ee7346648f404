#include "tests/support/support.h"

#include "cli/command.h"

#include <dotwick/base.h>

Test(frame, every_command_has_help_that_lists_all_its_options)
{
    const char *overview = test_run_ok("dotwick --help");
    for (const dwk_command *const *command = dwk_commands; *command; command++) {
        assert_contains(overview, (*command)->summary);
        const char *help = test_run_ok("dotwick %s --help", (*command)->name);
        assert_contains(help, dwk_format(test_load(), "Usage: dotwick %s", (*command)->name));
        for (const dwk_option *const *option = (*command)->options; option && *option; option++) {
            assert_contains(help, dwk_format(test_load(), "--%s ", (*option)->name));
        }
    }
}

Test(frame, the_manual_names_every_command)
{
    const char *manual = test_read(SOURCE_DIR "/docs/commands.md", NULL);
    for (const dwk_command *const *command = dwk_commands; *command; command++) {
        assert_contains(manual, dwk_format(test_load(), "| `%s", (*command)->name));
    }
}

Test(frame, version_is_the_library_s)
{
    cr_assert_str_eq(test_run_ok("dotwick --version"), "dotwick " DWK_VERSION "\n");
}

Test(frame, a_wrong_call_exits_with_2_and_a_remedy)
{
    static const char *const cases[][2] = {
        {"", "Usage:"},
        {"rendr", "did you mean 'render'?"},
        {"render", "an argument is missing"},
        {"render aurora", "add -o FILE"},
        {"render aurora -o a.bmp", ".csv, .png or .gif"},
        {"render aurora b -o a.csv", "one argument too many"},
        {"render aurora -o a.csv --frame 3", "did you mean '--frames'?"},
        {"render aurora -o a.csv --frames", "needs a value"},
        {"render aurora -o a.csv --frames 0", "out of range"},
        {"render aurora -o a.csv --frames 1 --frames 2", "given twice"},
        {"render aurora -o a.csv --start 3", "has no unit"},
        {"render aurora -o a.csv --size 8", "like 16x8"},
        {"render aurora -o a.csv --size 9999x9999", "over the limit"},
        {"render aurora -o a.csv --size 2x2 --board sign", "use one of them"},
        {"render aurora -o a.gif --sheet 4", "end the name in .png"},
        {"trace -o a.trace", "either SHOW or --pixels"},
        {"check", "nothing to check"},
        {"list efects", "did you mean 'effects'?"},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const test_result result = test_run("dotwick %s", cases[i][0]);
        cr_assert_eq(result.status, 2, "%s", cases[i][0]);
        assert_contains(result.err, cases[i][1]);
    }
    cr_assert_str_empty(test_run_ok("ls"));
}

Test(frame, bad_input_exits_with_1_and_leaves_the_earlier_output)
{
    test_write("a.csv", "earlier");
    const test_result result = test_run("dotwick render aurra -o a.csv");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "did you mean 'aurora'?");
    cr_assert_str_eq(test_read("a.csv", NULL), "earlier");
}

Test(frame, a_full_disk_is_an_error_for_every_kind_of_output)
{
    static const char *const calls[] = {"render -o a.csv", "render -o a.png", "render -o a.gif",
                                        "trace -o a.trace", "trace -o a.vcd"};
    for (size_t i = 0; i < DWK_COUNT(calls); i++) {
        const test_result result = test_run("ulimit -f 1; dotwick %s aurora --frames 8", calls[i]);
        cr_assert_eq(result.status, 1, "%s", calls[i]);
        assert_contains(result.err, "make room");
    }
    cr_assert_str_empty(test_run_ok("ls"));
    cr_assert_eq(test_run("dotwick list boards >/dev/full").status, 1);
}

Test(frame, an_installed_command_finds_the_examples_beside_it)
{
    test_write("moved here/share/dotwick/examples/shows/mine.yaml", "# Mine.\nversion: 1\nlayers: []\n");
    test_write("moved here/share/dotwick/examples/shows/_part.yaml", "");
    const char *listed = test_run_ok(
        "cd 'moved here' && mkdir bin && cp \"$(command -v dotwick)\" bin && bin/dotwick list shows");
    cr_assert_str_eq(listed, "mine  Mine.\n");
}
