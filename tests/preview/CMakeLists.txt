dotwick_test(preview test_support dotwick::preview)
add_dependencies(test_preview dotwick)
