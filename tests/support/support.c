#include "tests/support/support.h"

#include "assets/base/file.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static dwk_load own_memory, tests_load;
static char *folder;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

__attribute__((destructor)) static void clean_up(void)
{
    if (folder) {
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
    dwk_load_free(&tests_load);
    dwk_load_free(&own_memory);
}

dwk_load *test_load(void)
{
    return &tests_load;
}

const char *test_messages(const dwk_load *load)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    cr_assert(stream);
    dwk_load_print(load, stream);
    fclose(stream);
    const char *copy = dwk_format(&own_memory, "%s", text);
    free(text);
    return copy;
}

const char *test_path(const char *name)
{
    if (!folder) {
        const char *root = getenv("TMPDIR");
        folder = mkdtemp(dwk_format(&own_memory, "%s/dotwick-test-XXXXXX", root ? root : "/tmp"));
        cr_assert(folder, "cannot make a scratch folder");
    }
    return name[0] == '/' ? name : dwk_format(&own_memory, "%s/%s", folder, name);
}

const char *test_write_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = test_path(name);
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(dwk_format(&own_memory, "%.*s", (int)(slash - path), path), 0777);
    }
    FILE *file = fopen(path, "wb");
    cr_assert(file, "cannot write %s", path);
    cr_assert(fwrite(bytes, 1, size, file) == size);
    cr_assert(fclose(file) == 0);
    return path;
}

const char *test_write(const char *name, const char *text)
{
    return test_write_bytes(name, text, strlen(text));
}

const char *test_read(const char *name, size_t *size)
{
    size_t ignored;
    const uint8_t *bytes =
        dwk_file_read(&own_memory, test_path(name), (dwk_place){0}, size ? size : &ignored);
    cr_assert(bytes, "cannot read %s", name);
    return (const char *)bytes;
}

bool test_exists(const char *name)
{
    return access(test_path(name), F_OK) == 0;
}

/* Criterion is silent about a skip, and ctest about a program that passes; it prints the list at its end. */
void test_skip(const char *reason)
{
    const char *line = dwk_format(&own_memory, "skipped %s::%s: %s\n", criterion_current_test->category,
                                  criterion_current_test->name, reason);
    FILE *list = fopen(BINARY_DIR "/skipped.txt", "a");
    if (list) {
        fputs(line, list);
        fclose(list);
    }
    fputs(line, stderr);
    cr_skip_test();
}

const char *test_shared(const char *name)
{
    const char *path = dwk_format(&own_memory, "%s/../shared/%s", SOURCE_DIR, name);
    if (access(path, R_OK) != 0) {
        test_skip(dwk_format(&own_memory, "../shared/%s is not there", name));
    }
    return path;
}

DWK_PRINTF(2, 0) static test_result run(bool must_succeed, const char *format, va_list arguments)
{
    char command[16384];
    cr_assert(vsnprintf(command, sizeof command, format, arguments) < (int)sizeof command);
    /* Criterion's own variables would turn a test program among the children into a worker. */
    const int status = system(dwk_format(
        &own_memory, "cd '%s' && unset BXFI_MAP && PATH='%s':$PATH && (\n%s\n) </dev/null >.out 2>.err",
        test_path(""), BINARY_DIR, command));
    const test_result result = {WIFEXITED(status) ? WEXITSTATUS(status) : -1, test_read(".out", NULL),
                                test_read(".err", NULL)};
    remove(test_path(".out"));
    remove(test_path(".err"));
    cr_assert(!strstr(result.err, "Sanitizer") && !strstr(result.err, "runtime error:"), "%s:\n%s", command,
              result.err);
    cr_assert(!must_succeed || result.status == 0, "%s gave status %d:\n%s", command, result.status,
              result.err);
    return result;
}

test_result test_run(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const test_result result = run(false, format, arguments);
    va_end(arguments);
    return result;
}

const char *test_run_ok(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const test_result result = run(true, format, arguments);
    va_end(arguments);
    return result.out;
}
