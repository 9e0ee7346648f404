/* The manual's examples run. */
#include "tests/support/support.h"

#include <ctype.h>
#include <glob.h>

static size_t pages(glob_t *found)
{
    cr_assert(glob(SOURCE_DIR "/{README.md,docs/*.md,docs/*/*.md,examples/*/README.md}", GLOB_BRACE, NULL,
                   found) == 0);
    return found->gl_pathc;
}

static bool has_line(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ||
           strstr(text, dwk_format(test_load(), "\n%s", start)) != NULL;
}

/* An example is a whole file; or a part of one, which gets the least that it needs around it. */
static void check_example(const char *page, const char *text)
{
    const bool is_chip = strncmp(text, "- {name:", 8) == 0 && strstr(text, "bus: main") != NULL;
    const bool is_show = !is_chip && (text[0] == '-' || has_line(text, "layers:"));
    static const char bus[] = "buses: [{name: main, type: i2c}]\n";
    const char *before = is_show ? (text[0] == '-' ? "layers:\n" : "") : is_chip ? "chips:\n" : "";
    const char *after = is_show || has_line(text, "version:") ? ""
                        : has_line(text, "leds:") ? "chips: [{name: top, type: lp5860, address: 0x40}, "
                                                    "{name: bottom, type: lp5860, address: 0x44}]\n"
                                                  : "leds: [{x: 0, y: 0}]\n";
    test_write("example.yaml",
               dwk_format(test_load(), "%s%s%s%s%s", has_line(text, "version:") ? "" : "version: 1\n",
                          is_show || has_line(text, "buses:") || has_line(text, "version:") ? ""
                          : strstr(text, "protocol:") ? "buses: [{name: main, type: spi}]\n"
                                                      : bus,
                          before, text, after));
    const test_result result =
        test_run("dotwick check %s example.yaml --frames 30", is_show ? "" : "--board");
    cr_expect(result.status == 0 && (!is_show || result.err[0] == '\0'), "in %s:\n%s\n%s", page, text,
              result.err);
}

Test(manual, every_yaml_example_loads_and_plays)
{
    test_run_ok("cp " SOURCE_DIR
                "/examples/shows/art/heart.png logo.png; printf 'GIMP Palette\\n1 2 3\\n' >dusk.gpl");
    glob_t found;
    unsigned checked = 0;
    for (size_t page = pages(&found); page-- > 0;) {
        for (const char *at = test_read(found.gl_pathv[page], NULL);
             (at = strstr(at, "```yaml\n")) != NULL;) {
            at += strlen("```yaml\n");
            checked++;
            check_example(found.gl_pathv[page],
                          dwk_format(test_load(), "%.*s", (int)(strstr(at, "```") - at), at));
        }
    }
    globfree(&found);
    cr_assert(checked >= 20, "only %u", checked);
}

/* A heading's anchor is its letters, digits, '-' and '_' in lower case, with '-' for each space. */
static bool has_anchor(const char *page, const char *anchor)
{
    for (const char *at = page; (at = strstr(at, "# ")) != NULL;) {
        const char *rest = anchor;
        bool is_same = true;
        for (at += 2; *at != '\n' && *at != '\0'; at++) {
            const int letter = *at == ' ' ? '-' : tolower((unsigned char)*at);
            if (is_same && (isalnum(letter) || letter == '-' || letter == '_')) {
                is_same = *rest++ == letter;
            }
        }
        if (is_same && *rest == ')') {
            return true;
        }
    }
    return false;
}

Test(manual, every_link_leads_to_a_file_and_its_heading)
{
    glob_t found;
    for (size_t page = pages(&found); page-- > 0;) {
        const char *path = found.gl_pathv[page];
        for (const char *at = test_read(path, NULL); (at = strstr(at, "](")) != NULL;) {
            at += 2;
            if (strncmp(at, "http", 4) == 0) {
                continue;
            }
            const size_t length = strcspn(at, "#)");
            const char *target = length == 0
                                     ? path
                                     : dwk_format(test_load(), "%.*s/%.*s", (int)(strrchr(path, '/') - path),
                                                  path, (int)length, at);
            cr_expect(test_exists(target) &&
                          (at[length] != '#' || has_anchor(test_read(target, NULL), at + length + 1)),
                      "%s links to %.*s", path, (int)strcspn(at, ")"), at);
        }
    }
    globfree(&found);
}

Test(manual, the_reference_is_what_the_tables_give)
{
    cr_assert(test_run(BINARY_DIR "/reference | cmp - " SOURCE_DIR "/docs/reference.md").status == 0,
              "run scripts/docs reference");
}
