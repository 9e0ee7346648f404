#include "tests/products/common.h"

#define WARNINGS "-Wall -Wextra -Wconversion -pedantic -Werror"
#define PLAY "'" PRODUCTS "/host/play.c'"
#define EXTENDING SOURCE_DIR "/examples/extending"

/* A name that the joiner misses is an error, or leaves a function unused. */
Test(plain, the_joined_core_sends_what_the_library_does)
{
    need_plain_core();
    test_run_ok("dotwick compile aurora --for c -o lights && gcc -std=c11 " WARNINGS " -c lights/*.c");
    static const char *const boards[] = {"keyboard-75", "matrix-16", "ring-24", "sign", "badge", "ws2812-16"};
    for (size_t i = 0; i < DWK_COUNT(boards); i++) {
        test_run_ok(
            "dotwick compile aurora borealis campfire breathing cross --board %s --for c -o lights && "
            "cc -Ilights -c " PLAY " lights/lights.c && cc play.o lights.o dotwick.o -o joined && "
            "cc play.o lights.o '" CORE "' -o apart && ./joined >joined.txt && ./apart >apart.txt && "
            "test $(wc -l <joined.txt) -gt 20 && cmp joined.txt apart.txt",
            boards[i]);
    }
}

Test(plain, no_compiler_warns_for_any_cpu_and_cpp_takes_the_headers)
{
    need("clang");
    need("arm-none-eabi-gcc");
    test_run_ok("dotwick compile aurora --for c -o out --name glow");
    static const char *const compilers[] = {"clang", "clang --target=thumbv6m-none-eabi -ffreestanding",
                                            "clang --target=riscv32-none-elf -ffreestanding",
                                            "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb"};
    for (size_t i = 0; i < DWK_COUNT(compilers); i++) {
        test_run_ok("%s -std=c11 -fsyntax-only " WARNINGS " out/*.c", compilers[i]);
    }
    test_write("user.cpp", "#include \"out/glow.h\"\n#include \"out/glow_port.h\"\n"
                           "alignas(8) uint8_t memory[GLOW_PLAYER_BYTES];\n");
    test_run_ok("g++ -std=c++11 -fsyntax-only " WARNINGS " user.cpp");
    assert_contains(test_run("gcc -D__AVR__ -fsyntax-only out/glow.c").err, "does not run on AVR");
}

/* Two stripes over four LEDs: red, blue, red, blue. */
Test(plain, the_users_own_effect_and_chip_are_in_the_core)
{
    const char *sent = test_run_ok("'" EXTENDED "' compile '" EXTENDING "/show.yaml' --for c -o lights && "
                                   "cc " WARNINGS " -Ilights lights/*.c " PLAY " && ./a.out");
    assert_contains(sent, "30 w 01 50\n30 w 00 01\n");
    assert_contains(sent, "30 w 15 ff ff\n");
}
