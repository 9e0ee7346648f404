/* The least that a Cortex-M needs before main(): a vector table, and its variables set. */
#include <stdint.h>

/* From cortex-m.ld. */
extern uint32_t data_load[], data_start[], data_end[], bss_end[], stack_top[];

int main(void);
void reset_handler(void);
void systick_handler(void);

static void halt(void)
{
    for (;;) {
    }
}

void reset_handler(void)
{
    const uint32_t *from = data_load;
    for (uint32_t *word = data_start; word != bss_end; word++) {
        *word = (uintptr_t)word < (uintptr_t)data_end ? *from++ : 0;
    }
    main();
    halt();
}

/* A program that has no handler of its own gets this one. */
__attribute__((weak)) void systick_handler(void)
{
}

static const struct {
    uint32_t *stack;
    void (*handlers[15])(void);
} vectors __attribute__((section(".vectors"), used)) = {stack_top,
                                                        {reset_handler, halt, halt, [14] = systick_handler}};
