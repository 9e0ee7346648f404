pkg_check_modules(criterion REQUIRED IMPORTED_TARGET criterion)
pkg_check_modules(pixman REQUIRED IMPORTED_TARGET pixman-1)

# dotwick_test(FOLDER target...) makes the program test_FOLDER from the C files in tests/FOLDER.
function(dotwick_test folder)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*.c)
    string(REPLACE "/" "_" name test_${folder})
    add_executable(${name} ${sources})
    dotwick_options(${name})
    # Optimising a test's own code takes longer than it saves.
    target_compile_options(${name} PRIVATE -Og)
    target_compile_definitions(${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                               BINARY_DIR="${PROJECT_BINARY_DIR}")
    target_link_libraries(${name} PRIVATE PkgConfig::criterion m ${ARGN})
    add_test(NAME ${name} COMMAND ${name})
    # Without abort_on_error, Criterion lets a leak pass.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT ASAN_OPTIONS=abort_on_error=1)
endfunction()

# ctest hides the output of a program that passes, so it is made to list the skipped tests at its end.
file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake [[
set(CTEST_CUSTOM_PRE_TEST "truncate -s 0 skipped.txt")
set(CTEST_CUSTOM_POST_TEST "sort -u skipped.txt")
]])

# Each folder with a CMakeLists.txt adds its own programs.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
