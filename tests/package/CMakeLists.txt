# The command with the examples' effect and chip. Its own registries win over the library's at the link.
add_executable(dotwick_extended ${PROJECT_SOURCE_DIR}/cli/main/main.c)
dotwick_strict_options(dotwick_extended)
dotwick_extend(dotwick_extended EFFECTS examples/extending/stripes.c CHIPS examples/extending/demo12.c)
target_link_libraries(dotwick_extended PRIVATE dotwick::cli)

# The same with the chip's emulator.
add_executable(dotwick_emulated ${PROJECT_SOURCE_DIR}/cli/main/main.c)
dotwick_strict_options(dotwick_emulated)
dotwick_extend(dotwick_emulated EFFECTS examples/extending/stripes.c CHIPS examples/extending/demo12.c
               EMULATORS examples/extending/emulators/demo12.c)
target_link_libraries(dotwick_emulated PRIVATE dotwick::cli)

dotwick_test(package test_support dotwick::desktop)
target_compile_definitions(test_package PRIVATE EXTENDED="$<TARGET_FILE:dotwick_extended>"
                           EMULATED="$<TARGET_FILE:dotwick_emulated>"
                           LIBDIR="${CMAKE_INSTALL_LIBDIR}" $<$<BOOL:${DOTWICK_INSTALL}>:CAN_INSTALL>)
add_dependencies(test_package dotwick dotwick_extended dotwick_emulated)
if(TARGET dotwick_manuals)
    add_dependencies(test_package dotwick_manuals)
endif()
