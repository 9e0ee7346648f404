# These build the core themselves, for other CPUs, so a sanitized build has nothing to add.
if(NOT DOTWICK_SANITIZE)
    add_test(NAME firmware_same_bits COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same_bits)
    set_tests_properties(firmware_same_bits PROPERTIES ENVIRONMENT DOTWICK=$<TARGET_FILE:dotwick>)
endif()
