dotwick_test(emulators dotwick::emulators test_support)
