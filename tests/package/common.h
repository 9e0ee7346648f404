#ifndef DWK_TESTS_PACKAGE_COMMON_H
#define DWK_TESTS_PACKAGE_COMMON_H

#include "tests/support/pad.h"
#include "tests/support/support.h"

#define EXTENDING SOURCE_DIR "/examples/extending"

/* Builds tests/package/consumer with no pkg-config, which every desktop dependency needs, and runs it. */
static inline const char *run_consumer(const char *option)
{
    return test_run_ok(
        "cmake -S '" SOURCE_DIR "/tests/package/consumer' -B consumer -DLIGHTS=\"$PWD\" %s "
        "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON >&2 && cmake --build consumer --parallel 2 >&2 && "
        "consumer/consumer",
        option);
}

static inline void skip_if_sanitized(void)
{
#ifdef DWK_SANITIZE
    test_skip("packages are tested in the build without sanitizers");
#endif
}

#endif
