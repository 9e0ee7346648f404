cmake_minimum_required(VERSION 3.18)
project(key_light LANGUAGES C)

find_package(dotwick 0.1 REQUIRED COMPONENTS desktop)

add_executable(key_light key_light.c)
target_link_libraries(key_light PRIVATE dotwick::desktop)
