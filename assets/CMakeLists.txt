dotwick_library(assets FOLDERS . base board image import media record show
                LINKS dotwick::core m gif PACKAGES libcyaml yaml-0.1 stb jansson zlib libexif freetype2)
# Where the bundled examples are when the command is run from a build folder.
set_source_files_properties(base/bundled.c PROPERTIES
                            COMPILE_DEFINITIONS DWK_EXAMPLES_DIR="${PROJECT_SOURCE_DIR}/examples")
