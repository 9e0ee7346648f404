/* As much of QMK as the module uses, for a keyboard of two keys and three LEDs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MATRIX_ROWS 1
#define RGB_MATRIX_LED_COUNT 3
#define RGB_MATRIX_TIMEOUT 0
#define LED_FLAG_NONE 0
#define LED_FLAG_ALL 255
#define ASSERT_COMMUNITY_MODULES_MIN_API_VERSION(major, minor, patch) _Static_assert((major) == 1, "")

typedef uint8_t matrix_row_t;
typedef struct hsv_t {
    uint8_t h, s, v;
} hsv_t;
typedef struct led_t {
    bool caps_lock;
} led_t;
struct rgb_matrix_limits_t {
    uint8_t led_min_index, led_max_index;
};
typedef struct rgb_matrix_driver_t {
    void (*init)(void);
    void (*set_color)(int index, uint8_t red, uint8_t green, uint8_t blue);
    void (*set_color_all)(uint8_t red, uint8_t green, uint8_t blue);
    void (*flush)(void);
} rgb_matrix_driver_t;

typedef struct keyboard {
    struct {
        uint8_t enable, mode, speed;
        hsv_t hsv;
        uint8_t flags;
    } config;
    struct {
        uint8_t matrix_co[1][2];
    } leds;
    matrix_row_t keys;
    led_t locks;
    uint32_t now_ms;
    uint8_t first_led;   /* of this half */
    uint8_t first_index; /* what its driver calls that LED */
} keyboard;

extern keyboard mock;
extern const rgb_matrix_driver_t rgb_matrix_driver;

#define rgb_matrix_config mock.config
#define g_led_config mock.leds
#define matrix_get_row(row) mock.keys
#define host_keyboard_led_state() mock.locks
#define sync_timer_read32() mock.now_ms
#define last_input_activity_elapsed() 0U
#define rgb_matrix_get_suspend_state() false
#define rgb_matrix_led_index(index) ((index)-mock.first_led + mock.first_index)
#define rgb_matrix_get_limits(iteration) ((struct rgb_matrix_limits_t){mock.first_led, RGB_MATRIX_LED_COUNT})

void housekeeping_task_lights(void);
void suspend_power_down_lights(void);
bool rgb_matrix_indicators_lights(void);

#define housekeeping_task_lights_kb() (void)0
#define suspend_power_down_lights_kb() (void)0
#define rgb_matrix_indicators_lights_kb() true
