dotwick_test(base test_support)
