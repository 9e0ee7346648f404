dotwick_test(import test_support)
add_dependencies(test_import dotwick)
