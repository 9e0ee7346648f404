#include "tests/package/common.h"

/* Two stripes over four LEDs, whose centres are at 1/8, 3/8, 5/8 and 7/8: red, blue, red, blue.
 * So dots 0, 5, 6 and 11 are lit. */
#define FIRST_FRAME "i2c main 30 w 10 ff\ni2c main 30 w 15 ff ff\ni2c main 30 w 1b ff\n"

Test(extending, an_added_effect_and_chip_are_listed_with_the_others)
{
    assert_contains(test_run_ok("'" EXTENDED "' list effects stripes"),
                    "The time from one stripe to the next.");
    assert_contains(test_run_ok("'" EXTENDED "' list chips"), "\ndemo12 ");
    assert_lacks(test_run_ok("dotwick list chips"), "demo12");
}

Test(extending, an_added_effect_moves_by_half_a_stripe_in_half_its_period)
{
    test_run_ok("'" EXTENDED "' render '" EXTENDING "/show.yaml' --start 500ms --frames 1 -o out.csv");
    assert_contains(test_read("out.csv", NULL),
                    "0,0,0,0,65535\n0,1,65535,0,0\n0,2,0,0,65535\n0,3,65535,0,0\n");
}

Test(extending, an_added_chip_is_traced_with_a_warning_that_it_has_no_emulator)
{
    const test_result result =
        test_run("'" EXTENDED "' trace '" EXTENDING "/show.yaml' --frames 1 -o out.trace");
    cr_assert_eq(result.status, 0);
    assert_contains(result.err, "board.yaml:6:5: warning: there is no emulator for the demo12");
    const char *trace = test_read("out.trace", NULL);
    assert_contains(trace, "i2c main 30 w 01 50\ni2c main 30 w 00 01\n"); /* 20 mA is 80 steps */
    assert_contains(trace, "frame 0\n" FIRST_FRAME);
    test_run_ok("'" EXTENDED "' check '" EXTENDING "/show.yaml' && '" EXTENDED "' render '" EXTENDING
                "/show.yaml' -o out.png");
}

Test(extending, an_added_emulator_lights_the_chips_leds_and_complains)
{
    const test_result result =
        test_run("'" EMULATED "' trace '" EXTENDING "/show.yaml' --frames 1 -o out.trace && '" EMULATED
                 "' replay out.trace --board '" EXTENDING "/board.yaml' --strict -o out.csv");
    cr_assert_eq(result.status, 0, "%s", result.err);
    assert_lacks(result.err, "warning");
    assert_contains(test_read("out.csv", NULL),
                    "0,0,65535,0,0\n0,1,0,0,65535\n0,2,65535,0,0\n0,3,0,0,65535\n");
    test_write("bad.trace", "i2c main 30 w 1b 00 00\n");
    assert_contains(test_run("'" EMULATED "' replay bad.trace --board '" EXTENDING "/board.yaml'").err,
                    "there is no such register");
}

Test(extending, the_plain_command_says_that_it_lacks_what_an_image_needs)
{
    test_run_ok("'" EXTENDED "' compile '" EXTENDING "/show.yaml' --size 4x1 -o out.dwk");
    assert_contains(test_run("dotwick check out.dwk").err,
                    "needs an effect or a chip that this Dotwick lacks");
}

Test(extending, a_project_that_fetches_the_core_alone_links_the_same_files)
{
    skip_if_sanitized();
    test_run_ok("mkdir origin && (cd '" SOURCE_DIR "' && cp -r CMakeLists.txt cmake engine effects backends "
                "\"$OLDPWD/origin\") && cd origin && unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE && "
                "git init -q -b main && git add . && "
                "git -c user.name=test -c user.email= -c commit.gpgsign=false commit -q -m core");
    test_run_ok("cp '" EXTENDING "'/*.c . && '" EXTENDED "' compile '" EXTENDING "/show.yaml' -o lights.c");
    const char *sent = run_consumer("-DURL=\"file://$PWD/origin\"");
    assert_contains(sent, FIRST_FRAME);
}
