/* Counts what an output costs, apart from the scene that feeds it. Under qemu's -icount, SysTick advances by
 * a fixed amount an instruction. Prints the ticks of all frames, those of the longest call, the bytes sent,
 * and the deepest that the output's stack went. */
#include "examples/firmware/semihosting.h"
#include "show.h"

#define FRAME_MS 16U
#define UNTOUCHED 0xA5A5A5A5U
#define STACK_WORDS 640U

/* SysTick's control, reload and current value. */
#define SYSTICK ((volatile uint32_t *)0xE000E010U) /* NOLINT(performance-no-int-to-ptr) */
#define SYSTICK_MASK 0xFFFFFFU

static _Alignas(8) uint8_t scene_memory[SHOW_SCENE_BYTES];
static _Alignas(8) uint8_t output_memory[SHOW_OUTPUT_BYTES];
static uint32_t bytes, ticks, longest;

static dwk_status count(void *context, const dwk_transfer *transfer)
{
    (void)context;
    bytes += ADDRESS_BYTES + transfer->write_size;
    return DWK_OK;
}

static void drive_pin(void *context, uint8_t pin, bool high)
{
    (void)context, (void)pin, (void)high;
}

static void wait(void *context, uint32_t delay_us)
{
    (void)context, (void)delay_us;
}

static void add_ticks(uint32_t before, uint32_t after)
{
    const uint32_t taken = (before - after) & SYSTICK_MASK;
    ticks += taken;
    longest = taken > longest ? taken : longest;
}

static void report(uint32_t number)
{
    host_print_number(number, 10, 1);
    host_print("\n");
}

static void send_frame(dwk_output *output, const dwk_canvas *canvas, uint32_t now_ms)
{
    uint32_t before = SYSTICK[2];
    dwk_output_submit(output, canvas);
    add_ticks(before, SYSTICK[2]);
    for (uint32_t idle_ms = 0; idle_ms == 0;) {
        before = SYSTICK[2];
        idle_ms = dwk_output_flush(output, now_ms, BUDGET);
        add_ticks(before, SYSTICK[2]);
    }
}

int main(void)
{
    static const dwk_port port = {.transfer = count, .pin = drive_pin, .delay = wait};
    dwk_scene *scene = NULL;
    dwk_output *output = NULL;
    if (dwk_scene_open(&scene, show_shows, scene_memory, sizeof scene_memory, 0) != DWK_OK ||
        dwk_output_open(&output, &show_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        host_exit(1);
    }
    dwk_output_flush(output, 0, DWK_UNLIMITED); /* start-up */
    dwk_output_brightness(output, DWK_ONE * PERCENT / 100);
    SYSTICK[1] = SYSTICK_MASK;
    SYSTICK[0] = 5; /* on, from the CPU's clock */
    volatile uint32_t *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    uint32_t random = 1, press_ms = 0, stack_words = 0;
    bytes = 0;
    for (uint32_t now_ms = 0; now_ms < FRAMES * FRAME_MS; now_ms += FRAME_MS) {
        if (PRESS_EVERY_MS != 0 && now_ms >= press_ms) {
            random = random * 1664525U + 1013904223U;
            dwk_scene_press(scene, ((random >> 16) * SHOW_LED_COUNT) >> 16);
            press_ms += PRESS_EVERY_MS;
        }
        dwk_scene_render(scene, now_ms);
        volatile uint32_t *word = top - STACK_WORDS;
        for (uint32_t i = 0; i < STACK_WORDS; i++) {
            word[i] = UNTOUCHED;
        }
        send_frame(output, dwk_scene_canvas(scene), now_ms);
        while (*word == UNTOUCHED) {
            word++;
        }
        stack_words = (uint32_t)(top - word) > stack_words ? (uint32_t)(top - word) : stack_words;
    }
    report(ticks);
    report(longest);
    report(bytes);
    report(4 * stack_words);
    host_exit(0);
    return 0;
}
