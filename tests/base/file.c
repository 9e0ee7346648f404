#include "tests/support/support.h"

#include "assets/base/file.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const char *text_of(const char *bytes, size_t size)
{
    return dwk_file_text(test_load(), test_write_bytes("in", bytes, size), (dwk_place){0});
}

static bool save_text(const char *name, const char *text)
{
    dwk_save save;
    if (!dwk_save_begin(test_load(), &save, test_path(name))) {
        return false;
    }
    fputs(text, save.stream);
    return dwk_save_finish(test_load(), &save);
}

Test(file, every_encoding_and_line_end_gives_the_same_text)
{
    const char *clean = "x€é\ny\n";
    cr_assert_str_eq(text_of(BYTES("\xEF\xBB\xBFx€é\r\ny\r\n")), clean);
    cr_assert_str_eq(text_of(BYTES("x\x80\xE9\ry\r")), clean);
    cr_assert_str_eq(text_of(BYTES("\xFF\xFEx\0\xAC\x20\xE9\0\r\0\n\0y\0\n\0")), clean);
    cr_assert_str_eq(text_of(BYTES("\xFE\xFF\0x\x20\xAC\0\xE9\0\n\0y\0\n")), clean);
    cr_assert_str_eq(text_of(BYTES("x\0\xAC\x20\xE9\0\n\0y\0\n\0")), clean);
}

Test(file, a_code_page_that_looks_unlike_windows_1252_gets_a_warning)
{
    text_of(BYTES("Gr\xF6\xDF"
                  "e \x84\xFC"
                  "ber\x93\n"));
    cr_assert_str_empty(test_messages(test_load()));
    text_of(BYTES("a\n\xCF\xF0\xE8\xE2\xE5\xF2")); /* Cyrillic, in Windows-1251 */
    assert_contains(test_messages(test_load()), ":2:1: warning: the file is not UTF-8");
    text_of(BYTES("\xE9\n\né\n")); /* one line from each of two editors */
    assert_contains(test_messages(test_load()), ":3:1: warning: the file is not UTF-8");
}

Test(file, what_cannot_be_read_is_reported_where_it_is_named_and_still_watched)
{
    dwk_load *load = test_load();
    cr_assert_null(dwk_file_text(load, test_path("absent"), (dwk_place){"show.yaml", 3, 7}));
    cr_assert_str_eq(load->files[0], test_path("absent"));
    cr_assert_null(dwk_file_text(load, test_path(""), (dwk_place){0}));
    cr_assert_null(text_of(BYTES("\x89PNG\0\0")));
    cr_assert_null(dwk_file_text_within(load, "/dev/zero", (dwk_place){0}, 1 << 20));
    assert_contains(test_messages(load), "show.yaml:3:7: cannot read");
    assert_contains(test_messages(load), "it is a folder");
    assert_contains(test_messages(load), "it is not text");
    assert_contains(test_messages(load), "limit of 1 MB");
}

Test(file, a_path_is_relative_to_the_file_that_names_it)
{
    cr_assert_str_eq(dwk_path_beside(test_load(), "my shows/é.yaml", "a.png"), "my shows/a.png");
    cr_assert_str_eq(dwk_path_beside(test_load(), "a/b.yaml", "/c.png"), "/c.png");
    cr_assert_str_eq(dwk_path_beside(test_load(), "b.yaml", "c.png"), "c.png");
}

Test(save, a_link_stays_a_link_and_its_file_keeps_its_mode)
{
    test_run_ok("echo old > real && chmod 640 real && ln -s real link");
    cr_assert(save_text("link", "new\n"));
    cr_assert_str_eq(test_run_ok("readlink link; stat -c %%a real; cat real"), "real\n640\nnew\n");
}

Test(save, a_full_disk_leaves_the_earlier_file)
{
    test_write("out/file", "old");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, limit.rlim_max});
    const bool is_saved = save_text("out/file", "more than four bytes");
    setrlimit(RLIMIT_FSIZE, &limit);
    cr_assert_not(is_saved);
    assert_contains(test_messages(test_load()), "make room");
    cr_assert_str_eq(test_run_ok("ls -A out; cat out/file"), "file\nold");
}

Test(save, a_kill_leaves_the_earlier_file)
{
    const char *path = test_write("out/file", "old");
    const pid_t child = fork();
    dwk_save save;
    if (child == 0) {
        if (dwk_save_begin(test_load(), &save, path)) {
            fputs("half", save.stream);
            fflush(save.stream);
            raise(SIGKILL);
        }
        _exit(1);
    }
    int status;
    waitpid(child, &status, 0);
    cr_assert(WIFSIGNALED(status));
    cr_assert_str_eq(test_read(path, NULL), "old");

    cr_assert(dwk_save_begin(test_load(), &save, path));
    const bool has_unnamed_files = !save.temporary; /* not every file system has them */
    dwk_save_abandon(&save);
    cr_assert(!has_unnamed_files || strcmp(test_run_ok("ls -A out"), "file\n") == 0);
}

Test(save, a_pipe_is_written_and_not_replaced)
{
    int ends[2];
    char received[8] = "";
    cr_assert_eq(pipe(ends), 0);
    cr_assert(save_text(dwk_format(test_load(), "/dev/fd/%d", ends[1]), "piped"));
    cr_assert_eq(read(ends[0], received, sizeof received), 5);
    cr_assert_str_eq(received, "piped");
}

Test(save, a_missing_folder_is_named_as_the_cause)
{
    cr_assert_not(save_text("no/such", "x"));
    assert_contains(test_messages(test_load()), "create its folder first");
}
