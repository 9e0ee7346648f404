dotwick_library(assets FOLDERS . base board edit image import media record show
                LINKS dotwick::core m gif PACKAGES libcyaml yaml-0.1 stb jansson zlib libexif libwebp libwebpdemux)
# Where the bundled examples may be: beside the program, in the source tree, or in the prefix.
set(installed ${CMAKE_INSTALL_FULL_DATADIR}/dotwick/examples)
file(RELATIVE_PATH beside ${CMAKE_INSTALL_FULL_BINDIR} ${installed})
set_property(SOURCE base/bundled.c PROPERTY COMPILE_DEFINITIONS DWK_EXAMPLES_BESIDE="${beside}"
             DWK_EXAMPLES_SOURCE="${PROJECT_SOURCE_DIR}/examples" DWK_EXAMPLES_INSTALLED="${installed}")
