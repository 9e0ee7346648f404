dotwick_test(backends dotwick::preview test_support)
