# Another project, which links the core and plays the lights.c in LIGHTS. With URL it fetches Dotwick.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES C CXX)

if(URL)
    set(DOTWICK_EXTRA_EFFECTS ${LIGHTS}/stripes.c)
    set(DOTWICK_EXTRA_CHIPS ${LIGHTS}/demo12.c)
    include(FetchContent)
    FetchContent_Declare(dotwick GIT_REPOSITORY ${URL} GIT_TAG main)
    FetchContent_MakeAvailable(dotwick)
else()
    find_package(dotwick 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp ${LIGHTS}/lights.c)
target_include_directories(consumer PRIVATE ${LIGHTS})
target_link_libraries(consumer PRIVATE dotwick::core)
