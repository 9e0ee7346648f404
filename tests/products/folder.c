#include "tests/support/support.h"

#define COMPILE "dotwick compile aurora --for c -o "

Test(folder, a_file_of_someone_elses_stops_everything)
{
    test_write("out/README.md", "mine\n");
    const test_result result = test_run(COMPILE "out");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "out/README.md: this is in the way");
    cr_assert_str_eq(test_run_ok("ls -A out; cat out/*"), "README.md\nmine\n");
}

Test(folder, a_link_is_not_written_through)
{
    test_run_ok(COMPILE "out && rm out/dotwick.h && ln -s ../elsewhere out/dotwick.h");
    cr_assert_eq(test_run(COMPILE "out").status, 1);
    cr_assert(!test_exists("elsewhere"));
}

Test(folder, an_edited_port_is_kept_while_the_shows_change)
{
    test_write("a/out/notes.txt", "mine\n");
    test_run_ok(COMPILE "a/out/");
    test_write("a/out/out_port.c", "edited\n");
    const test_result result = test_run("dotwick compile borealis --for c -o a/out");
    cr_assert_eq(result.status, 0);
    assert_lacks(result.err, "out_port.c");
    cr_assert_str_eq(test_run_ok("cat a/out/out_port.c a/out/notes.txt"), "edited\nmine\n");
    assert_contains(test_read("a/out/out.h", NULL), "OUT_SHOW_BOREALIS");
}

Test(folder, an_edited_core_is_refused_but_changed_line_ends_are_no_edit)
{
    test_run_ok(COMPILE "out && sed -i 's/$/\\r/' out/* out/.dotwick && " COMPILE "out");
    test_run_ok("echo '/* mine */' >>out/dotwick.c");
    assert_contains(test_run(COMPILE "out").err, "out/dotwick.c: this was edited");
    assert_contains(test_read("out/dotwick.c", NULL), "/* mine */");
}

Test(folder, a_new_name_removes_the_old_files_unless_they_were_edited)
{
    test_run_ok(COMPILE "out --name old && echo >>out/old_port.c");
    assert_contains(test_run(COMPILE "out --name New").err, "old_port.c: warning: this is no longer needed");
    cr_assert_str_eq(test_run_ok("LC_ALL=C ls out | xargs"),
                     "New.c New.h New_port.c New_port.h README.md dotwick.c dotwick.h old_port.c\n");
}

Test(folder, a_failure_leaves_nothing)
{
    assert_contains(test_run("trap '' XFSZ; ulimit -f 200; " COMPILE "deep/out").err, "cannot write it");
    assert_contains(test_run(COMPILE "deep --name dotwick").err, "choose another --name");
    cr_assert(!test_exists("deep"));
    cr_assert_eq(test_run("dotwick compile aurora --for c").status, 2);
    cr_assert_eq(test_run("dotwick compile aurora --for rust -o out").status, 2);
}
