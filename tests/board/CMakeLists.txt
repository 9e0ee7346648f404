dotwick_test(board dotwick::assets test_support)
