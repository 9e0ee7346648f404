dotwick_test(record dotwick::preview test_support)
add_dependencies(test_record dotwick)
