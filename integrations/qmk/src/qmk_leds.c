#include "qmk_leds.h"

#include "@file@.h"
#include "quantum.h"

#include <stdalign.h>

_Static_assert(@NAME@_LED_COUNT == RGB_MATRIX_LED_COUNT,
               "the shows are for another keyboard; compile them with --board and this keyboard's folder");

alignas(8) static uint8_t memory[@NAME@_PLAYER_BYTES];

#ifdef DOTWICK_OUTPUT

#include "i2c_master.h"

/* The bytes sent between two scans of the keys: 0.7 ms at 400 kHz. */
#ifndef DOTWICK_BUDGET
#define DOTWICK_BUDGET 32U
#endif

#define TIMEOUT_MS 10U

/* The pin that holds the chips in shutdown, where the keyboard has one. */
#if defined(SNLED27351_SDB_PIN)
#define SHUTDOWN_PIN SNLED27351_SDB_PIN
#elif defined(IS31FL3731_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3731_SDB_PIN
#elif defined(IS31FL3733_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3733_SDB_PIN
#elif defined(IS31FL3736_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3736_SDB_PIN
#elif defined(IS31FL3737_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3737_SDB_PIN
#elif defined(IS31FL3741_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3741_SDB_PIN
#elif defined(IS31FL3743A_SDB_PIN)
#define SHUTDOWN_PIN IS31FL3743A_SDB_PIN
#endif

/* These chips are read by a register's number of one byte. */
static dwk_status transfer_on_i2c(void *context, const dwk_transfer *transfer)
{
    (void)context;
    const uint8_t address = (uint8_t)(transfer->address << 1);
    const i2c_status_t status =
        transfer->read_size == 0
            ? i2c_transmit(address, transfer->write, transfer->write_size, TIMEOUT_MS)
            : i2c_read_register(address, transfer->write[0], transfer->read, transfer->read_size, TIMEOUT_MS);
    return status == I2C_STATUS_SUCCESS ? DWK_OK : DWK_ERROR_BUS;
}

void dotwick_leds_init(void)
{
    i2c_init();
#ifdef SHUTDOWN_PIN
    gpio_set_pin_output(SHUTDOWN_PIN);
    gpio_write_pin_high(SHUTDOWN_PIN);
#endif
}

static bool was_suspended;

dwk_player *dotwick_leds_open(void)
{
    was_suspended = false;
    dwk_player *player = NULL;
    dwk_player_open(&player, &@name@_program, &(dwk_port){.transfer = transfer_on_i2c}, memory,
                    sizeof memory, 0);
    return player;
}

uint32_t dotwick_leds_run(dwk_player *player, uint32_t now_ms, bool is_suspended)
{
    if (is_suspended != was_suspended) {
        was_suspended = is_suspended;
        (is_suspended ? dwk_output_suspend : dwk_output_resume)(dwk_player_output(player));
    }
    return dwk_player_run(player, now_ms, DOTWICK_BUDGET);
}

#else

extern const rgb_matrix_driver_t dotwick_keyboards_driver;

static uint32_t sent_serial;
static bool is_dark;

void dotwick_leds_init(void)
{
    dotwick_keyboards_driver.init();
}

dwk_player *dotwick_leds_open(void)
{
    static dwk_program program;
    program = @name@_program;
    program.drivers = NULL;
    sent_serial = 0;
    dwk_player *player = NULL;
    dwk_player_open(&player, &program, NULL, memory, sizeof memory, 0);
    return player;
}

static uint8_t duty_of(uint32_t level)
{
    return (uint8_t)((level * UINT8_MAX + 32895) >> 16);
}

/* `colors` is NULL for black. */
static void send(const dwk_color *colors)
{
    const struct rgb_matrix_limits_t half = rgb_matrix_get_limits(0);
    for (int led = half.led_min_index; led < half.led_max_index; led++) {
        const dwk_color color = colors != NULL ? colors[led] : (dwk_color){0};
        dotwick_keyboards_driver.set_color(rgb_matrix_led_index(led), duty_of(color.r), duty_of(color.g),
                                           duty_of(color.b));
    }
    dotwick_keyboards_driver.flush();
}

uint32_t dotwick_leds_run(dwk_player *player, uint32_t now_ms, bool is_suspended)
{
    if (is_suspended) {
        if (!is_dark) {
            send(NULL);
        }
        is_dark = true;
        return DWK_NEVER;
    }
    const uint32_t idle_ms = dwk_player_run(player, now_ms, 0);
    const dwk_canvas *canvas = dwk_scene_canvas(dwk_player_scene(player));
    if (canvas->serial != sent_serial || (is_dark && idle_ms != 0)) {
        sent_serial = canvas->serial;
        is_dark = false;
        send(canvas->colors);
    }
    return idle_ms;
}

#endif
