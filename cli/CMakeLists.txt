# All but main() is a library, so that a program with effects of its own can be the same command.
dotwick_library(cli FOLDERS . LINKS dotwick::preview dotwick::assets dotwick::linux
                PACKAGES jansson)

add_executable(dotwick main/main.c)
dotwick_strict_options(dotwick)
target_link_libraries(dotwick PRIVATE dotwick::cli)
set_target_properties(dotwick PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
