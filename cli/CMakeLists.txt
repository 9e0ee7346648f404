# All but main() is a library, so that a program with effects of its own can be the same command.
dotwick_library(cli FOLDERS . LINKS dotwick::preview dotwick::assets dotwick::linux
                PACKAGES jansson)

add_executable(dotwick main/main.c)
dotwick_strict_options(dotwick)
target_link_libraries(dotwick PRIVATE dotwick::cli)
set_target_properties(dotwick PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Writing these means running a program, which a build for another CPU cannot do.
if(DOTWICK_INSTALL AND NOT CMAKE_CROSSCOMPILING)
    add_executable(dotwick_manual main/manual.c)
    dotwick_strict_options(dotwick_manual)
    target_link_libraries(dotwick_manual PRIVATE dotwick::cli)
    set(manuals ${PROJECT_BINARY_DIR}/dotwick.1 ${PROJECT_BINARY_DIR}/dotwick.bash)
    add_custom_command(OUTPUT ${manuals} COMMAND dotwick_manual ${manuals} DEPENDS dotwick_manual VERBATIM)
    add_custom_target(dotwick_manuals ALL DEPENDS ${manuals})
endif()
