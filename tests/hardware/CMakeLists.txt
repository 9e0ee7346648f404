dotwick_test(hardware dotwick::preview test_support)
add_dependencies(test_hardware dotwick)
