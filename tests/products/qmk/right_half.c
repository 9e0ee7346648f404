/* The half without the USB cable, which has the last two LEDs. The argument is what its driver calls the
 * first of them. It prints the shared clock and the driver's colours. */
#include "quantum.h"

#include <stdio.h>
#include <stdlib.h>

keyboard mock = {.first_led = 1};

static unsigned colors[RGB_MATRIX_LED_COUNT];

static void start(void)
{
    static bool has_started;
    if (has_started) {
        puts("started twice");
    }
    has_started = true;
}

static void set_color(int index, uint8_t red, uint8_t green, uint8_t blue)
{
    colors[index] = (unsigned)(red << 16 | green << 8 | blue);
}

static void flush(void)
{
}

const rgb_matrix_driver_t dotwick_keyboards_driver = {start, set_color, NULL, flush};

/* A keymap keeps the last LED blue. */
static void run_until(uint32_t end_ms)
{
    for (; mock.now_ms != end_ms; mock.now_ms++) {
        rgb_matrix_indicators_lights();
        rgb_matrix_driver.set_color(rgb_matrix_led_index(2), 0, 0, 255);
        rgb_matrix_driver.flush();
        housekeeping_task_lights();
    }
}

static void see_at(uint32_t then_ms)
{
    run_until(then_ms);
    printf("%u %06x %06x %06x\n", (unsigned)then_ms, colors[0], colors[1], colors[2]);
}

int main(int count, char **arguments)
{
    mock.first_index = count > 1 ? (uint8_t)atoi(arguments[1]) : 0;
    mock.now_ms = 2000; /* it has waited so long for USB */
    rgb_matrix_driver.init();
    run_until(2500);
    mock.config = (keyboard){.config = {1, 2, 192, {0, 255, 255}, LED_FLAG_ALL}}.config;
    see_at(3950);
    see_at(4050);
    see_at(61950);
    mock.now_ms = 100; /* the other half has restarted */
    see_at(1950);
    see_at(2050);
    return 0;
}
