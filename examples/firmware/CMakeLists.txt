cmake_minimum_required(VERSION 3.18)
project(dotwick_firmware_examples C)

find_program(DOTWICK dotwick HINTS ${PROJECT_SOURCE_DIR}/../../build REQUIRED)
add_subdirectory(../.. dotwick)

# firmware(PROGRAM SHOW NAME) builds PROGRAM.c with the show, compiled as NAME.c.
function(firmware program show name)
    get_filename_component(show ../shows/${show}.yaml ABSOLUTE)
    add_custom_command(OUTPUT ${name}.c ${name}.h COMMAND ${DOTWICK} compile ${show} -o ${name}.c
                       DEPENDS ${show} VERBATIM)
    add_executable(${program}.elf ${program}.c board_qemu.c startup.c ${name}.c)
    target_include_directories(${program}.elf PRIVATE ${PROJECT_BINARY_DIR})
    target_link_libraries(${program}.elf PRIVATE dotwick::core)
    target_link_options(${program}.elf PRIVATE -nostartfiles --specs=nano.specs -Wl,--gc-sections
                        -T${PROJECT_SOURCE_DIR}/cortex-m.ld)
endfunction()

firmware(keyboard aurora aurora)
firmware(appliance voice-ring ring)

# The key that board_qemu.c holds down: Caps Lock's LED.
target_compile_definitions(keyboard.elf PRIVATE BOARD_KEY=45U)
