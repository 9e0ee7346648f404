dotwick_library(emulators FOLDERS . LINKS m)
target_include_directories(dotwick_emulators PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
dotwick_extend(dotwick_emulators EMULATORS ${DOTWICK_EXTRA_EMULATORS})
