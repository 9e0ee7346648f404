dotwick_library(assets FOLDERS . base board image media record show
                LINKS dotwick::core m gif PACKAGES libcyaml yaml-0.1 stb)
