dotwick_test(products test_support)
target_compile_definitions(test_products PRIVATE CORE="$<TARGET_FILE:dotwick_core>"
                           EXTENDED="$<TARGET_FILE:dotwick_extended>")
add_dependencies(test_products dotwick dotwick_extended)
