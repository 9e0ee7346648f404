dotwick_test(storm dotwick::preview test_support)
