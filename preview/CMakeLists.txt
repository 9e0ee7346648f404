dotwick_library(preview FOLDERS . picture window
                LINKS dotwick::assets $<TARGET_NAME_IF_EXISTS:dotwick_emulators> PACKAGES sdl2 SDL2_ttf cgif)
