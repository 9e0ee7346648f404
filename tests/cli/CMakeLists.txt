dotwick_test(cli test_support dotwick::cli)
add_dependencies(test_cli dotwick)
