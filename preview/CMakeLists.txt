# Playing on emulated chips needs no window, so a program can link that alone.
set(windowless desktop.c playback.c timeline.c rig.c rig_dots.c rig_traffic.c soundtrack.c)
dotwick_library(desktop FILES ${windowless} LINKS dotwick::assets dotwick::emulators)
target_include_directories(dotwick_desktop PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
dotwick_library(preview FOLDERS . editor picture window EXCEPT ${windowless}
                LINKS dotwick::desktop PACKAGES sdl2 SDL2_ttf cgif)
# Without these the loops over pixels are not vectorised, and take eight times as long.
set_property(SOURCE picture/glow.c picture/picture.c PROPERTY COMPILE_OPTIONS -O3 -fno-math-errno -fno-trapping-math)
