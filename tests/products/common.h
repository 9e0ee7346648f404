#ifndef DWK_TESTS_PRODUCTS_COMMON_H
#define DWK_TESTS_PRODUCTS_COMMON_H

#include "tests/support/support.h"

#define PRODUCTS SOURCE_DIR "/tests/products"

static inline void need(const char *program)
{
    if (test_run("command -v %s", program).status != 0) {
        test_skip(dwk_format(test_load(), "there is no %s", program));
    }
}

static inline void need_plain_core(void)
{
#ifdef DWK_SANITIZE
    test_skip("it links the core without the sanitizers");
#endif
}

#endif
