add_executable(reference generator/reference.c)
dotwick_options(reference)
target_link_libraries(reference PRIVATE dotwick::assets)
set_target_properties(reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

dotwick_test(docs test_support)
add_dependencies(test_docs dotwick reference)

# The system's own Python is the one that has its packages.
find_program(python NAMES python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(python NAMES python3)
add_test(NAME schema COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/schema_test.py $<TARGET_FILE:dotwick>)
