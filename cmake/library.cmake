# How every Dotwick target is compiled.

if(DOTWICK_FUZZ)
    set(DOTWICK_SANITIZE ON)
    add_compile_options(-fsanitize=fuzzer-no-link
                        -fsanitize-coverage-ignorelist=${PROJECT_SOURCE_DIR}/tests/fuzz/uncovered.txt)
endif()
if(DOTWICK_SANITIZE)
    add_compile_definitions(DWK_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

function(dotwick_options target)
    set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
    if(NOT target STREQUAL "dotwick_core")
        target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
    endif()
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        # A section for each function and table lets the linker drop what a firmware does not use.
        target_compile_options(${target} PRIVATE -Wall -Wextra -ffunction-sections -fdata-sections)
    endif()
endfunction()

# The same with the strict type checks, which the product's source passes and tests need not.
function(dotwick_strict_options target)
    dotwick_options(${target})
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE -Wconversion -Wshadow -Wstrict-prototypes
                               -Wmissing-prototypes $<$<BOOL:${DOTWICK_STRICT}>:-Werror>)
    endif()
endfunction()

# dotwick_library(NAME [FOLDERS folder...] [FILES file...] [EXCEPT file...] [LINKS target...]
#                 [PACKAGES pkg-config-name...])
# makes dotwick::NAME from the files, and from every C file in the folders but those excepted.
function(dotwick_library name)
    cmake_parse_arguments(arg "" "" "FOLDERS;FILES;EXCEPT;LINKS;PACKAGES" ${ARGN})
    list(TRANSFORM arg_FOLDERS APPEND "/*.c" OUTPUT_VARIABLE patterns)
    set(sources "")
    if(patterns)
        file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
    endif()
    list(REMOVE_ITEM sources "" ${arg_EXCEPT})
    add_library(dotwick_${name} STATIC ${sources} ${arg_FILES})
    add_library(dotwick::${name} ALIAS dotwick_${name})
    set_target_properties(dotwick_${name} PROPERTIES EXPORT_NAME ${name} DOTWICK_PACKAGES "${arg_PACKAGES}")
    dotwick_strict_options(dotwick_${name})
    target_link_libraries(dotwick_${name} PUBLIC ${arg_LINKS})
    foreach(package ${arg_PACKAGES})
        pkg_check_modules(${package} REQUIRED IMPORTED_TARGET GLOBAL ${package})
        target_link_libraries(dotwick_${name} PUBLIC PkgConfig::${package})
    endforeach()
endfunction()
