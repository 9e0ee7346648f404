dotwick_test(player test_support PkgConfig::pixman)
add_dependencies(test_player dotwick)
