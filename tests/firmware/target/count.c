/* Counts what each show of a program costs a player. Under qemu's -icount, SysTick advances by a fixed amount
 * an instruction. Prints a line for each show: the ticks of all its frames and of its longest step, the
 * switch to it included, and the bytes sent. The last line is the deepest that the stack went. */
#include "examples/firmware/semihosting.h"
#include "show.h"

#ifndef FRAMES
#define FRAMES 625U
#endif
#ifndef TYPING
#define TYPING "n" /* for each show, whether keys are pressed */
#endif
#define BUDGET 16U
#define SETTLING_MS 400U /* for the chips' start-up, or the fade from the last show */
#define PRESS_EVERY_MS 200U
#define HELD_MS 80U
#define UNTOUCHED 0xA5A5A5A5U

/* SysTick's control, reload and current value. */
#define SYSTICK ((volatile uint32_t *)0xE000E010U) /* NOLINT(performance-no-int-to-ptr) */
#define SYSTICK_MASK 0xFFFFFFU

extern uint32_t bss_end[], stack_top[];

static alignas(8) uint8_t memory[SHOW_PLAYER_BYTES];
static dwk_player *player;
static uint32_t now_ms, bytes, longest;

static dwk_status count(void *context, const dwk_transfer *transfer)
{
    (void)context;
    bytes += 1U + transfer->write_size;
    return DWK_OK;
}

static void set_pin(void *context, uint8_t pin, bool high)
{
    (void)context;
    (void)pin;
    (void)high;
}

#ifdef RENDER_ONLY
/* The linker puts these in the output's place, which leaves the share of the scene and the player. */
dwk_status __wrap_dwk_output_submit(void) /* NOLINT */
{
    return DWK_OK;
}

uint32_t __wrap_dwk_output_flush(void) /* NOLINT */
{
    return DWK_NEVER;
}
#endif

static void report(uint32_t number, const char *after)
{
    host_print_number(number, 10, 1);
    host_print(after);
}

/* Presses or releases a key if it is time to. Returns the milliseconds until the next. */
static uint32_t type(void)
{
    static uint32_t random = 1, due_ms;
    const bool is_press = now_ms % PRESS_EVERY_MS < HELD_MS;
    if (now_ms >= due_ms) {
        random = is_press ? random * 1664525U + 1013904223U : random;
        (is_press ? dwk_scene_press : dwk_scene_release)(dwk_player_scene(player),
                                                         ((random >> 16) * SHOW_LED_COUNT) >> 16);
#ifdef STIRS_INPUTS
        /* Each of the first ten inputs is 1 for most of a second, in turn, and the first event fires each
         * second. */
        dwk_scene_set(dwk_player_scene(player), now_ms / 1000 % 10, now_ms % 1000 < 800 ? DWK_ONE : 0);
        dwk_scene_fire(dwk_player_scene(player), now_ms % 1000 == 0 ? 0 : UINT32_MAX);
#endif
        due_ms = now_ms - now_ms % PRESS_EVERY_MS + (is_press ? HELD_MS : PRESS_EVERY_MS);
    }
    return due_ms - now_ms;
}

/* As a host that sleeps for as long as it may. Returns the ticks, in 64ths so that they cannot overflow. */
static uint32_t play(uint32_t ms, bool is_typing)
{
    uint32_t ticks = 0, high = 0;
    for (const uint32_t end_ms = now_ms + ms; now_ms != end_ms;) {
        uint32_t sleep_ms = is_typing ? type() : DWK_NEVER;
        const uint32_t before = SYSTICK[2];
        const uint32_t idle_ms = dwk_player_run(player, now_ms, BUDGET);
        const uint32_t step = (before - SYSTICK[2]) & SYSTICK_MASK;
        longest = step > longest ? step : longest;
        high += (ticks + step) / 64;
        ticks = (ticks + step) % 64;
        sleep_ms = idle_ms < sleep_ms ? idle_ms : sleep_ms;
        now_ms += end_ms - now_ms < sleep_ms ? end_ms - now_ms : sleep_ms;
    }
    return high;
}

int main(void)
{
    static const dwk_port port = {.transfer = count, .pin = set_pin};
    volatile uint32_t *deepest = bss_end;
    for (volatile uint32_t *word = deepest; (uintptr_t)word < (uintptr_t)&deepest - 32; word++) {
        *word = UNTOUCHED;
    }
    if (dwk_player_open(&player, &show_program, &port, memory, sizeof memory, 0) != DWK_OK) {
        host_exit(1);
    }
    SYSTICK[1] = SYSTICK_MASK;
    SYSTICK[0] = 5; /* on, from the CPU's clock */
    for (uint16_t show = 0; show < SHOW_SHOW_COUNT; show++) {
        longest = 0;
        dwk_settings settings = dwk_player_settings(player);
        settings.show = show;
        dwk_player_apply(player, &settings);
        play(SETTLING_MS, true);
        bytes = 0;
        report(play(FRAMES * 1000 / SHOW_FPS, TYPING[show] == 'y'), " ");
        report(longest, " ");
        report(bytes, "\n");
    }
    while (*deepest == UNTOUCHED) {
        deepest++;
    }
    report((uint32_t)((uintptr_t)stack_top - (uintptr_t)deepest), "\n");
    host_exit(0);
    return 0;
}
