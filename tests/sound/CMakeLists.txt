dotwick_test(sound test_support dotwick::preview)
add_dependencies(test_sound dotwick)
