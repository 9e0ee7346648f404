# Playing on emulated chips needs no window, so a program can link that alone.
set(windowless playback.c player.c rig.c rig_dots.c)
dotwick_library(desktop FILES ${windowless} LINKS dotwick::assets dotwick::emulators)
dotwick_library(preview FOLDERS . picture window EXCEPT ${windowless}
                LINKS dotwick::desktop PACKAGES sdl2 SDL2_ttf cgif)
