#include "tests/package/common.h"

#define PREFIX "moved to café"
#define COMMAND "'" PREFIX "/bin/dotwick'"

static void skip_unless_installable(void)
{
    skip_if_sanitized();
#ifndef CAN_INSTALL
    test_skip("DOTWICK_INSTALL is off");
#endif
}

static void install(void)
{
    skip_unless_installable();
    test_run_ok("cmake --install '" BINARY_DIR "' --prefix \"$PWD/first\" && mv first '" PREFIX "'");
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("lamp.yaml", TEST_PAD_SHOW("red"));
}

Test(install, the_command_plays_the_examples_of_its_own_prefix_after_a_move)
{
    install();
    test_write(PREFIX "/share/dotwick/examples/shows/only-here.yaml", TEST_PAD_SHOW("red"));
    test_run_ok(COMMAND " trace only-here --frames 1 -o out.trace && " COMMAND
                        " replay out.trace --strict -o out.csv");
    assert_contains(test_read("out.csv", NULL), "\n0,81,65535,0,0\n");
    test_run_ok(COMMAND " new mine && " COMMAND " check mine/show.yaml --frames 2 && " COMMAND
                        " render heartbeat --frames 2 -o out.gif");
    cr_assert_str_eq(test_run("grep -rlIF -e '" SOURCE_DIR "/' -e \"$PWD/first\" '" PREFIX "'").out, "");
}

Test(install, find_package_gives_the_core_with_no_desktop_dependency)
{
    install();
    test_run_ok(COMMAND " compile lamp.yaml --board pad.yaml -o lights.c");
    /* Both reds are on SW1, the first line of the CKLED2001's PWM page. */
    const char *sent = run_consumer("-DCMAKE_PREFIX_PATH=\"$PWD/" PREFIX "\"");
    assert_contains(sent, "i2c main 74 w 00 ff ff\n");
}

Test(install, the_desktop_example_builds_by_find_package_and_by_pkg_config)
{
    install();
    test_write("tap.yaml", "version: 1\nlayers: [{effect: solid, color: lime, on: key, duration: 500ms}]\n");
    const char *out = test_run_ok("cmake -S '" PREFIX "/share/dotwick/examples/desktop' -B made "
                                  "-DCMAKE_PREFIX_PATH=\"$PWD/" PREFIX "\" >&2 && cmake --build made >&2 && "
                                  "made/key_light tap.yaml pad.yaml caps");
    assert_contains(out, "\n480 ms: 0 65535 0\n500 ms: 0 0 0\n");
    cr_assert_str_eq(
        test_run_ok("mv '" PREFIX "' plain && export PKG_CONFIG_PATH=plain/" LIBDIR "/pkgconfig && "
                    "cc plain/share/dotwick/examples/desktop/*.c "
                    "$(pkg-config --cflags --libs dotwick-desktop) && ./a.out tap.yaml pad.yaml caps"),
        out);
    assert_lacks(test_run_ok("PKG_CONFIG_LIBDIR=plain/" LIBDIR "/pkgconfig pkg-config --libs dotwick"),
                 "yaml");
}

Test(install, each_public_header_compiles_alone_as_c_and_as_cpp)
{
    install();
    const char *out =
        test_run_ok("cd '" PREFIX "/include' && for header in dotwick/*.h; do echo $header; "
                    "for way in 'cc -xc -std=c11' 'c++ -xc++ -std=c++11' 'c++ -xc++ -std=c++20'; do "
                    "echo \"#include <$header>\" | $way -I. -Wall -Wextra -Wpedantic -Werror -fsyntax-only - "
                    "|| exit; done; done");
    assert_contains(out, "dotwick/desktop.h\ndotwick/dotwick.h\n");
}

Test(install, the_man_page_is_sound_and_has_every_option_of_the_help)
{
    install();
    const test_result page = test_run("groff -ww -man -Tascii -P-cbou '" PREFIX "/share/man/man1/dotwick.1'");
    cr_assert_str_eq(page.err, "");
    char *options =
        dwk_format(test_load(), "%s",
                   test_run_ok("for name in $(dotwick --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do "
                               "dotwick $name --help; done | grep -oE '^Usage: dotwick [a-z]+|--[a-z-]+' | "
                               "sed 's/Usage: //'"));
    assert_contains(options, "dotwick replay\n");
    for (const char *option; (option = strsep(&options, "\n"));) {
        assert_contains(page.out, option);
    }
}

static const char *complete(const char *words)
{
    test_write("complete.sh", "source '" PREFIX "/share/bash-completion/completions/dotwick'\n"
                              "COMP_WORDS=(dotwick \"$@\") COMP_CWORD=$#\n"
                              "_dotwick dotwick \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n"
                              "printf '%s,' \"${COMPREPLY[@]}\"\n");
    return test_run_ok("bash complete.sh %s", words);
}

Test(install, bash_completes_commands_options_bundled_names_and_files)
{
    install();
    cr_assert_str_eq(complete("re"), "render,replay,");
    cr_assert_str_eq(complete("replay --str"), "--strict,");
    cr_assert_str_eq(complete("render auro"), "aurora,");
    cr_assert_str_eq(complete("render aurora -b gau"), "gauge,");
    cr_assert_str_eq(complete("render aurora --board = pa"), "pad.yaml,");
    cr_assert_str_eq(complete("render aurora --frames pa"), ",");
    cr_assert_str_eq(complete("import mov"), PREFIX ",");
    cr_assert_str_eq(complete("import x --chip ck"), "ckled2001,");
    cr_assert_str_eq(complete("list ef"), "effects,");
}

Test(install, the_deb_depends_on_its_libraries_and_fonts_and_its_command_runs)
{
    skip_unless_installable();
    if (test_run("command -v dpkg-shlibdeps").status != 0) {
        test_skip("there is no dpkg-shlibdeps");
    }
    const char *depends = test_run_ok("cpack --config '" BINARY_DIR
                                      "/CPackConfig.cmake' -B . >&2 && dpkg-deb -f *.deb Depends");
    const char *const needed[] = {"libcyaml", "libsdl2-2", "libsdl2-ttf", "libcgif", "fonts-dejavu-core"};
    for (size_t i = 0; i < DWK_COUNT(needed); i++) {
        assert_contains(depends, needed[i]);
    }
    assert_contains(test_run_ok("dpkg-deb -x *.deb root && root/usr/bin/dotwick check aurora --frames 2"),
                    "No errors");
    cr_assert(test_exists("root/usr/share/dotwick/examples/shows/aurora.yaml"));
    cr_assert(test_exists("root/usr/share/doc/dotwick/copyright"));
}
