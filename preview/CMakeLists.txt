dotwick_library(preview FOLDERS . picture window
                LINKS dotwick::assets dotwick::emulators PACKAGES sdl2 SDL2_ttf cgif)
