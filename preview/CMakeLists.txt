# Playing on emulated chips needs no window, so a program can link that alone.
set(windowless desktop.c playback.c timeline.c rig.c rig_dots.c soundtrack.c)
dotwick_library(desktop FILES ${windowless} LINKS dotwick::assets dotwick::emulators)
target_include_directories(dotwick_desktop PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
dotwick_library(preview FOLDERS . picture window EXCEPT ${windowless}
                LINKS dotwick::desktop PACKAGES sdl2 SDL2_ttf cgif)
