add_library(test_linux_shim MODULE shim/shim.c)
dotwick_options(test_linux_shim)

dotwick_test(linux dotwick::preview test_support)
target_compile_definitions(test_linux PRIVATE SHIM="$<TARGET_FILE:test_linux_shim>" DOTWICK="$<TARGET_FILE:dotwick>")
add_dependencies(test_linux dotwick test_linux_shim)
