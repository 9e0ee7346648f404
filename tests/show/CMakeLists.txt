dotwick_test(show test_support)
add_dependencies(test_show dotwick)
