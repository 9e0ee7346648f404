dotwick_test(engine test_support PkgConfig::pixman)
