dotwick_test(player test_support PkgConfig::pixman)
