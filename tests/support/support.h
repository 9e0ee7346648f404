/* What tests share: a scratch folder, files, and running the command.
 *
 * Criterion gives each test its own process, so the folder and all memory here are the test's own, and
 * go when it ends. A test program that runs the command needs add_dependencies(test_X dotwick). */
#ifndef DWK_TESTS_SUPPORT_H
#define DWK_TESTS_SUPPORT_H

#include "assets/base/load.h"

#include <criterion/criterion.h>
#include <string.h>

#define assert_contains(text, part) cr_assert(strstr(text, part), "expected \"%s\" in:\n%s", part, text)
#define assert_lacks(text, part) cr_assert(!strstr(text, part), "did not expect \"%s\" in:\n%s", part, text)

/* A load that is freed when the test ends, and its messages as they would be printed. */
dwk_load *test_load(void);
const char *test_messages(const dwk_load *load);

/* The full path of `name` in the scratch folder. Names below are in that folder unless they start with '/'.
 */
const char *test_path(const char *name);

/* These make any folders in `name`, and return its full path. */
const char *test_write(const char *name, const char *text);
const char *test_write_bytes(const char *name, const void *bytes, size_t size);

/* The file's bytes followed by a 0; the test fails if it is absent. `size` may be NULL. */
const char *test_read(const char *name, size_t *size);
bool test_exists(const char *name);

/* Ends the test as skipped, and prints its name and the reason. Use it in place of cr_skip_test(). */
void test_skip(const char *reason);

/* The full path of a file under ../shared; if it is absent the test is skipped, and says so. */
const char *test_shared(const char *name);

typedef struct test_result {
    int status;
    const char *out, *err;
} test_result;

/* Runs a shell command in the scratch folder, with the built `dotwick` first on the PATH. */
test_result test_run(const char *format, ...) DWK_PRINTF(1, 2);

/* The same; the test fails unless it succeeds. Returns its standard output. */
const char *test_run_ok(const char *format, ...) DWK_PRINTF(1, 2);

#endif
