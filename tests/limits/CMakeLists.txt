# The sanitizers make these large inputs several times slower.
if(NOT DOTWICK_SANITIZE)
    add_test(NAME limits_refusals COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/refusals)
    set_tests_properties(limits_refusals PROPERTIES ENVIRONMENT DOTWICK=$<TARGET_FILE:dotwick>)
endif()

dotwick_test(limits test_support)
add_dependencies(test_limits dotwick)
