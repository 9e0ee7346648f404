/* A board for qemu's micro:bit, which has no LED drivers. It holds one key down after a moment, prints
 * its bus traffic as a trace file for `dotwick replay`, and stops after a second. */
#include "board.h"
#include "semihosting.h"

#define SYSTICK ((volatile uint32_t *)0xE000E010U) /* NOLINT(performance-no-int-to-ptr) */
#define CPU_HZ 16000000U
#define KEY_AT_MS 100U
#define STOP_AT_MS 1000U

#ifndef BOARD_KEY
#define BOARD_KEY 0U
#endif

static board_handler *key_handler;
static void (*volatile transfer_handler)(bool is_answered);
static volatile uint32_t millis;
static volatile bool is_woken;
static uint32_t printed_ms;

void systick_handler(void);

void systick_handler(void)
{
    if (++millis == KEY_AT_MS) {
        key_handler(BOARD_KEY, true);
        is_woken = true;
    }
    void (*const on_done)(bool) = transfer_handler;
    if (on_done != NULL) {
        transfer_handler = NULL;
        on_done(true);
        is_woken = true;
    }
}

void board_start(board_handler *on_key)
{
    key_handler = on_key;
    SYSTICK[1] = CPU_HZ / 1000 - 1;
    SYSTICK[0] = 7; /* on, with its interrupt, from the CPU's clock */
}

uint32_t board_millis(void)
{
    if (millis >= STOP_AT_MS) {
        host_print("frame 0\n");
        host_exit(0);
    }
    return millis;
}

void board_sleep(uint32_t ms)
{
    for (const uint32_t start = board_millis(); board_millis() - start < ms && !is_woken;) {
        __asm__ volatile("wfi");
    }
    is_woken = false;
}

static void print_pause(void)
{
    const uint32_t now_ms = millis;
    if (now_ms != printed_ms) {
        host_print("wait ");
        host_print_number(1000 * (now_ms - printed_ms), 10, 1);
        host_print("\n");
    }
    printed_ms = now_ms;
}

bool board_i2c_write(uint8_t address, const uint8_t *bytes, size_t size)
{
    print_pause();
    host_print("i2c main ");
    host_print_number(address, 16, 2);
    host_print(" w");
    for (size_t i = 0; i < size; i++) {
        host_print(" ");
        host_print_number(bytes[i], 16, 2);
    }
    host_print("\n");
    return true;
}

void board_i2c_start(uint8_t address, const uint8_t *bytes, size_t size, void (*on_done)(bool is_answered))
{
    board_i2c_write(address, bytes, size);
    transfer_handler = on_done;
}

void board_set_vsync(bool high)
{
    print_pause();
    host_print(high ? "pin sync 1\n" : "pin sync 0\n");
}
