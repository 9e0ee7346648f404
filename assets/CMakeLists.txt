dotwick_library(assets FOLDERS . base board edit image import media package record show
                LINKS dotwick::core m gif PACKAGES libcyaml yaml-0.1 stb jansson zlib libexif libwebp libwebpdemux)
# Where the bundled examples may be: beside the program, in the source tree, or in the prefix.
set(installed ${CMAKE_INSTALL_FULL_DATADIR}/dotwick/examples)
file(RELATIVE_PATH beside ${CMAKE_INSTALL_FULL_BINDIR} ${installed})
set_property(SOURCE base/bundled.c PROPERTY COMPILE_DEFINITIONS DWK_EXAMPLES_BESIDE="${beside}"
             DWK_EXAMPLES_SOURCE="${PROJECT_SOURCE_DIR}/examples" DWK_EXAMPLES_INSTALLED="${installed}")

# What `compile --for` writes: the core's files, without the kernels that only a desktop's CPU runs.
set(root ${PROJECT_SOURCE_DIR})
get_target_property(core dotwick_core SOURCES)
list(FILTER core INCLUDE REGEX "^(engine|effects|backends|player)/")
list(FILTER core EXCLUDE REGEX "/(sse2|avx2)[.]c$")
list(TRANSFORM core PREPEND ${root}/)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${root}
     ${root}/engine/*.h ${root}/effects/*.h ${root}/backends/*.h ${root}/player/*.h)
list(FILTER headers EXCLUDE REGEX "^backends/(emulators|linux)/")
list(TRANSFORM headers PREPEND ${root}/)
file(GLOB_RECURSE templates CONFIGURE_DEPENDS ${root}/integrations/*)
dotwick_carry(dotwick_assets core ${root} ${core} ${headers} ${root}/LICENSE)
dotwick_carry(dotwick_assets templates ${root}/integrations ${templates})
dotwick_carry_own(dotwick_assets effects ${DOTWICK_EXTRA_EFFECTS})
dotwick_carry_own(dotwick_assets chips ${DOTWICK_EXTRA_CHIPS})
