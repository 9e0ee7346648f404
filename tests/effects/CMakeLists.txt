dotwick_test(effects test_support)
