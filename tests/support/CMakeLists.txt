# Link test_support, and include "tests/support/support.h".
add_library(test_support STATIC support.c scene.c)
dotwick_options(test_support)
target_compile_definitions(test_support PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC dotwick::assets PkgConfig::criterion)
