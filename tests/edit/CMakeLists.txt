dotwick_test(edit test_support dotwick::assets)
