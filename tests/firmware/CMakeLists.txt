# These build the core themselves, for other CPUs, so a sanitized build has nothing to add.
if(NOT DOTWICK_SANITIZE)
    foreach(script same_bits examples)
        add_test(NAME firmware_${script} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script})
        set_tests_properties(firmware_${script} PROPERTIES ENVIRONMENT DOTWICK=$<TARGET_FILE:dotwick>)
    endforeach()
endif()
