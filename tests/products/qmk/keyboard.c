/* An owner's minute with the keyboard. It prints a trace, with a frame for each thing that they see; QMK's
 * own driver is a WS2812 chain. */
#include "i2c_master.h"
#include "quantum.h"

#include <stdio.h>

keyboard mock = {.config = {1, 1, 128, {0, 255, 255}, LED_FLAG_ALL}, .leds = {{{1, 0}}}};

i2c_status_t i2c_transmit(uint8_t address, const uint8_t *data, uint16_t size, uint16_t timeout_ms)
{
    (void)timeout_ms;
    printf("i2c main %02x w", address >> 1);
    for (size_t i = 0; i < size; i++) {
        printf(" %02x", data[i]);
    }
    return puts("") < 0;
}

static uint8_t chain[3 * RGB_MATRIX_LED_COUNT];

static void start(void)
{
}

static void set_color(int index, uint8_t red, uint8_t green, uint8_t blue)
{
    memcpy(&chain[3 * index], (const uint8_t[]){green, red, blue}, 3);
}

static void flush(void)
{
    printf("strip main 0 w");
    for (size_t i = 0; i < sizeof chain; i++) {
        printf(" %02x", chain[i]);
    }
    puts("");
}

const rgb_matrix_driver_t dotwick_keyboards_driver = {start, set_color, NULL, flush};

static void see(void (*task)(void))
{
    static unsigned frame;
    printf("frame %u\n", frame++);
    for (const uint32_t end_ms = mock.now_ms + 1000; mock.now_ms != end_ms; mock.now_ms++) {
        task();
        puts("wait 1000");
    }
}

static void indicate(void)
{
    rgb_matrix_driver.set_color(1, 9, 9, 9); /* an effect of QMK's */
    rgb_matrix_indicators_lights();
    rgb_matrix_driver.set_color(2, 255, 0, 255);
    rgb_matrix_driver.flush();
    housekeeping_task_lights();
}

int main(void)
{
    rgb_matrix_driver.init();
    see(housekeeping_task_lights);
    mock.keys = 1;
    see(housekeeping_task_lights);
    mock.keys = 0;
    mock.config.mode = 2;
    see(indicate);
    rgb_matrix_driver.flush();
    mock.config.hsv.h = 85;
    see(housekeeping_task_lights);
    see(suspend_power_down_lights);
    mock.config.mode = 1;
    mock.config.enable = 0;
    mock.locks.caps_lock = true;
    see(housekeeping_task_lights);
    mock.config.enable = 1;
    mock.config.flags = LED_FLAG_NONE;
    see(housekeeping_task_lights);
    return 0;
}
