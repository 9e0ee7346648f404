/* Counts what a show costs. Under qemu's -icount, SysTick advances by a fixed amount an instruction.
 * Prints the ticks of all frames, the bytes sent, and the deepest that the stack went. */
#include "examples/firmware/semihosting.h"
#include "show.h"

#define FRAMES 625U
#define FRAME_MS 16U
#define UNTOUCHED 0xA5A5A5A5U

/* SysTick's control, reload and current value. */
#define SYSTICK ((volatile uint32_t *)0xE000E010U) /* NOLINT(performance-no-int-to-ptr) */
#define SYSTICK_MASK 0xFFFFFFU

extern uint32_t bss_end[], stack_top[];

static _Alignas(8) uint8_t scene_memory[SHOW_SCENE_BYTES];
static _Alignas(8) uint8_t output_memory[SHOW_OUTPUT_BYTES];
static uint32_t bytes;

static dwk_status count(void *context, const dwk_transfer *transfer)
{
    (void)context;
    bytes += 1U + transfer->write_size;
    return DWK_OK;
}

static void report(uint32_t number)
{
    host_print_number(number, 10, 1);
    host_print("\n");
}

int main(void)
{
    static const dwk_port port = {.transfer = count};
    dwk_scene *scene = NULL;
    dwk_output *output = NULL;
    volatile uint32_t *deepest = bss_end;
    for (volatile uint32_t *word = deepest; (uintptr_t)word < (uintptr_t)&scene - 32; word++) {
        *word = UNTOUCHED;
    }
    if (dwk_scene_open(&scene, show_shows, scene_memory, sizeof scene_memory, 100) != DWK_OK ||
        dwk_output_open(&output, &show_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        host_exit(1);
    }
    uint32_t now_ms = 0;
    for (; now_ms < 100; now_ms++) {
        dwk_output_flush(output, now_ms, DWK_UNLIMITED); /* start-up */
    }
    SYSTICK[1] = SYSTICK_MASK;
    SYSTICK[0] = 5; /* on, from the CPU's clock */
    uint32_t ticks = 0, random = 1, press_ms = now_ms;
    bytes = 0;
    for (uint32_t frame = 0; frame < FRAMES; frame++, now_ms += FRAME_MS) {
        const uint32_t before = SYSTICK[2];
        if (PRESS_EVERY_MS != 0 && now_ms >= press_ms) {
            random = random * 1664525U + 1013904223U;
            dwk_scene_press(scene, ((random >> 16) * SHOW_LED_COUNT) >> 16);
            press_ms += PRESS_EVERY_MS;
        }
        dwk_scene_render(scene, now_ms);
        dwk_output_submit(output, dwk_scene_canvas(scene));
        while (dwk_output_flush(output, now_ms, BUDGET) == 0) {
        }
        ticks += (before - SYSTICK[2]) & SYSTICK_MASK;
    }
    while (*deepest == UNTOUCHED) {
        deepest++;
    }
    report(ticks);
    report(bytes);
    report((uint32_t)((uintptr_t)stack_top - (uintptr_t)deepest));
    host_exit(0);
    return 0;
}
