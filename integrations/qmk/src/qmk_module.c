/* QMK's RGB Matrix keeps the settings: its keys and VIA change them, it saves them, and it shares them
 * between the halves. This file reads them and the keys, and tells the player. */
#include "@file@.h"
#include "qmk_leds.h"
#include "quantum.h"

ASSERT_COMMUNITY_MODULES_MIN_API_VERSION(1, 1, 0);

#define JOIN(hook, module, level) hook##_##module##level
#define EXPAND(hook, module, level) JOIN(hook, module, level)
#define HOOK(hook) EXPAND(hook, DOTWICK_MODULE, )
#define KEYBOARDS_HOOK(hook) EXPAND(hook, DOTWICK_MODULE, _kb)

/* In one call of the hook, which QMK repeats for as long as the computer sleeps. */
#define STEPS_TO_SLEEP 64U

/* The shared clock steps back by less when it is corrected, and by more when the other half restarts. */
#define LONGEST_CORRECTION_MS 250

static dwk_player *player;

static void tell_keys(dwk_scene *scene)
{
    static matrix_row_t told[MATRIX_ROWS];
    for (uint8_t row = 0; row < MATRIX_ROWS; row++) {
        const matrix_row_t keys = matrix_get_row(row);
        for (uint8_t column = 0; keys != told[row]; column++) {
            const matrix_row_t key = (matrix_row_t)((matrix_row_t)1 << column);
            if (((keys ^ told[row]) & key) != 0) {
                told[row] ^= key;
                /* NO_LED is past the last LED, so the scene leaves it out. */
                ((keys & key) != 0 ? dwk_scene_press
                                   : dwk_scene_release)(scene, g_led_config.matrix_co[row][column]);
            }
        }
    }
}

/* A show gets those of these inputs that it declares. */
static void tell_inputs(dwk_scene *scene)
{
    (void)scene;
#ifdef @NAME@_CAPS_LOCK
    dwk_scene_set(scene, @NAME@_CAPS_LOCK, host_keyboard_led_state().caps_lock * DWK_ONE);
#endif
#ifdef @NAME@_NUM_LOCK
    dwk_scene_set(scene, @NAME@_NUM_LOCK, host_keyboard_led_state().num_lock * DWK_ONE);
#endif
#ifdef @NAME@_SCROLL_LOCK
    dwk_scene_set(scene, @NAME@_SCROLL_LOCK, host_keyboard_led_state().scroll_lock * DWK_ONE);
#endif
#ifdef @NAME@_LAYER
    dwk_scene_set(scene, @NAME@_LAYER, get_highest_layer(layer_state | default_layer_state) * DWK_ONE);
#endif
}

static void tell_settings(void)
{
    const dwk_settings told = dwk_player_settings(player);
    const hsv_t color = rgb_matrix_config.hsv;
    const bool is_left_alone =
        RGB_MATRIX_TIMEOUT > 0 && last_input_activity_elapsed() > (uint32_t)RGB_MATRIX_TIMEOUT;
    /* On many keyboards, RM_TOGG clears the flags instead of `enable`. */
    const bool is_enabled = rgb_matrix_config.enable != 0 && rgb_matrix_config.flags != LED_FLAG_NONE;
    const dwk_settings settings = {
        .show = (uint16_t)((rgb_matrix_config.mode + @NAME@_SHOW_COUNT - 1U) % @NAME@_SHOW_COUNT),
        .is_on = is_enabled && !is_left_alone,
        .brightness = color.v,
        .speed = rgb_matrix_config.speed,
        .has_color = color.h != 0 || color.s != UINT8_MAX,
        .hue = color.h,
        .saturation = color.s
    };
    if (memcmp(&settings, &told, sizeof told) != 0) {
        dwk_player_apply(player, &settings);
    }
}

/* For a keymap that sets inputs or fires events of its own. NULL until the keyboard has started. */
dwk_player *dotwick_player(void);
dwk_player *dotwick_player(void)
{
    return player;
}

/* Does one step, and returns what dwk_player_run() does. The halves of a split keyboard may start seconds
 * apart. To keep them in step, each takes its first step at time 0 of the clock that they share. */
static uint32_t run(bool is_suspended)
{
    static uint32_t last_ms;
    static bool has_begun;
    const uint32_t now_ms = sync_timer_read32();
    if (has_begun && (int32_t)(last_ms - now_ms) > LONGEST_CORRECTION_MS) {
        player = dotwick_leds_open();
        has_begun = false;
    }
    last_ms = now_ms;
    /* A half has no mode until it has heard from the one with the USB cable. */
    if (player == NULL || rgb_matrix_config.mode == 0) {
        return DWK_NEVER;
    }
    if (!is_suspended) {
        tell_keys(dwk_player_scene(player));
        tell_inputs(dwk_player_scene(player));
    }
    tell_settings();
    if (!has_begun) {
        has_begun = true;
        dwk_player_run(player, 0, 0);
    }
    return dotwick_leds_run(player, now_ms, is_suspended);
}

void HOOK(housekeeping_task)(void)
{
    run(rgb_matrix_get_suspend_state());
    KEYBOARDS_HOOK(housekeeping_task)();
}

void HOOK(suspend_power_down)(void)
{
    for (uint32_t step = 0; step < STEPS_TO_SLEEP; step++) {
        if (run(true) != 0) {
            break;
        }
    }
    KEYBOARDS_HOOK(suspend_power_down)();
}

/* What QMK takes for the LED driver. Of all that it paints, only a keymap's indicators count: they go to the
 * show's `pixels` layer, if it has one. */

#define LED_WORDS (RGB_MATRIX_LED_COUNT / 32 + 1)

static bool takes_indicators;
static uint32_t painted[LED_WORDS], painted_before[LED_WORDS]; /* in this frame of QMK's, and in the last */

bool HOOK(rgb_matrix_indicators)(void)
{
    takes_indicators = true;
    return KEYBOARDS_HOOK(rgb_matrix_indicators)();
}

/* Undoes rgb_matrix_led_index(), which on most keyboards counts the right half's LEDs from 0. */
static int whole_index(int index)
{
    const int first = rgb_matrix_get_limits(0).led_min_index;
    return index + first - rgb_matrix_led_index(first);
}

static void set_pixel(int led, dwk_color color)
{
    dwk_color *pixels = dwk_scene_pixels(dwk_player_scene(player));
    if (pixels != NULL) {
        pixels[led] = color;
    }
}

static void open_player(void)
{
    dotwick_leds_init();
    player = dotwick_leds_open();
}

static void paint(int index, uint8_t red, uint8_t green, uint8_t blue)
{
    const int led = takes_indicators && player != NULL ? whole_index(index) : -1;
    if (led >= 0 && led < RGB_MATRIX_LED_COUNT) {
        painted[led / 32] |= UINT32_C(1) << led % 32;
        set_pixel(led, (dwk_color){red * 257U, green * 257U, blue * 257U, UINT16_MAX});
    }
}

static void paint_all(uint8_t red, uint8_t green, uint8_t blue)
{
    for (int index = 0; takes_indicators && index < RGB_MATRIX_LED_COUNT; index++) {
        paint(index, red, green, blue);
    }
}

static void end_frame(void)
{
    for (int word = 0; word < LED_WORDS; word++) {
        int led = 32 * word;
        for (uint32_t gone = painted_before[word] & ~painted[word]; gone != 0; gone >>= 1, led++) {
            if ((gone & 1) != 0) {
                set_pixel(led, (dwk_color){0});
            }
        }
        painted_before[word] = painted[word];
        painted[word] = 0;
    }
    takes_indicators = false;
}

const rgb_matrix_driver_t rgb_matrix_driver = {
    .init = open_player, .set_color = paint, .set_color_all = paint_all, .flush = end_frame};
