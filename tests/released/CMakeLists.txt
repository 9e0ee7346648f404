dotwick_test(released test_support)
add_dependencies(test_released dotwick)
