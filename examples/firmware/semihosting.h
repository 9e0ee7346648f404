/* Talking to qemu from a bare Cortex-M, by Arm's semihosting calls. */
#ifndef EXAMPLE_SEMIHOSTING_H
#define EXAMPLE_SEMIHOSTING_H

#include <stdint.h>

static inline void host_call(uint32_t operation, const void *argument)
{
    __asm__ volatile("mov r0, %0\n\tmov r1, %1\n\tbkpt 0xAB"
                     :
                     : "r"(operation), "r"(argument)
                     : "r0", "r1", "memory");
}

static inline void host_print(const char *text)
{
    host_call(0x04, text);
}

static inline void host_print_number(uint32_t number, uint32_t base, int least_digits)
{
    char text[12], *at = &text[sizeof text - 1];
    *at = '\0';
    while (number != 0 || least_digits > 0) {
        *--at = "0123456789abcdef"[number % base];
        number /= base;
        least_digits--;
    }
    host_print(at);
}

static inline void host_exit(uint32_t status)
{
    const uint32_t application_exit[2] = {0x20026, status};
    host_call(0x20, application_exit);
}

#endif
