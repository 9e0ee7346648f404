/* A board file, loaded and checked. */
#ifndef DWK_ASSETS_BOARD_H
#define DWK_ASSETS_BOARD_H

#include "assets/base/load.h"

#define DWK_BOARD_MAX_LEDS 262144U
#define DWK_BOARD_STRIP_HZ 800000U
#define DWK_BOARD_MAX_COORDINATE 1e6
#define DWK_BOARD_MAX_CHIPS 255U /* and as many buses, and as many pins */
#define DWK_BOARD_MAX_MATRIX_SIDE 256U
#define DWK_BOARD_NO_LED "_" /* in `key_matrix` */

enum {
    DWK_DOT_R,
    DWK_DOT_G,
    DWK_DOT_B,
    DWK_DOT_W,
    DWK_DOT_COUNT
};

typedef struct dwk_board_bus {
    dwk_place place;
    const char *name;
    bool is_spi;   /* also of a strip, which like SPI has no address byte and no acknowledge */
    bool is_strip; /* its port makes a WS2812's waveform of the bytes */
    uint32_t speed_hz;
    const char *device;    /* or NULL */
    uint32_t max_transfer; /* bytes after the I2C address; 0 for no limit */
    bool ignore_nack;
} dwk_board_bus;

/* A pin of the host. `role` is the chip's key that names it: "vsync", "enable", "reset", "select_pin". */
typedef struct dwk_board_pin_use {
    const char *role;
    uint8_t pin; /* index into the board's `pins` */
} dwk_board_pin_use;

typedef struct dwk_board_pin {
    dwk_place place;
    const char *name;
    const char *device; /* a Linux GPIO chip, or NULL */
    uint32_t line;
} dwk_board_pin;

/* One of a chip's own keys, with its value as the manual spells it. Defaults are filled in. */
typedef struct dwk_board_option {
    const char *key, *value;
} dwk_board_option;

typedef struct dwk_board_chip {
    dwk_place place;
    const char *name;
    const char *type; /* in lower case; "ckled2001" for its other name too */
    uint8_t bus;
    uint8_t address; /* as the board file gives it */
    uint8_t select;
    uint8_t lines;
    const dwk_board_option *options;
    size_t option_count;
    const dwk_board_pin_use *pins;
    size_t pin_count;
    bool dims_by_pwm;              /* its current registers never move */
    bool is_select_high;           /* on SPI, its select is active high */
    const char *assumption;        /* why its currents are only assumed, or NULL */
    const struct dwk_setup *setup; /* its type's answer to all this; see <dotwick/chip.h> */
} dwk_board_chip;

typedef struct dwk_board_dot {
    const char *name;     /* "SW3-CS1"; NULL if this colour is not wired */
    bool is_constant;     /* it hangs on a constant-current pin, outside the scan */
    uint16_t index;       /* the driver's number for it */
    double full_scale_ma; /* the peak current at full scale: what the chip is really set to */
    double gain;          /* white balance times trim: the share of full scale that full light gets */
    double duty_cut; /* the share of its duty that is taken off, where no register can lower its current */
} dwk_board_dot;

typedef struct dwk_board_led {
    dwk_place place;
    const char *name;  /* or NULL */
    const char *label; /* the legend to draw, or NULL */
    double x, y, width, height;
    double rotation; /* degrees clockwise, about its centre */
    bool is_round;
    uint32_t color; /* of a single-colour LED, as sRGB 0xFFRRGGBB; or 0 */
    const char *const *tags;
    size_t tag_count;
    int32_t chip; /* -1 if it is not wired */
    dwk_board_dot dots[DWK_DOT_COUNT];
} dwk_board_led;

/* A picture of the board's front, and where its edges lie. */
typedef struct dwk_board_panel {
    dwk_place place;
    const char *path; /* NULL if there is none */
    double left, top, width, height;
} dwk_board_panel;

/* The LED under each switch of a keyboard, row by row; -1 where there is none. */
typedef struct dwk_board_key_matrix {
    const int32_t *leds; /* NULL if the board has no such table */
    size_t rows, columns;
} dwk_board_key_matrix;

typedef struct dwk_board {
    const char *file;
    const char *text; /* a board file that gives this board again */
    const char *name;
    double current_limit_ma;  /* 0 for none */
    uint32_t health_check_ms; /* 0 for none */
    uint32_t sleep_after_ms;  /* of black; 0 for never */
    double dim_when_hot;      /* the share of light while a chip is hot; 1 for no dimming */
    const dwk_board_bus *buses;
    size_t bus_count;
    const dwk_board_pin *pins;
    size_t pin_count;
    const dwk_board_chip *chips;
    size_t chip_count;
    const dwk_board_led *leds;
    size_t led_count;                /* at least 1 */
    double left, top, width, height; /* its extent: the file's, or else the LEDs' bounding box */
    dwk_board_panel panel;
    dwk_board_key_matrix key_matrix;
} dwk_board;

/* Each gives NULL after an error. `name` is a file or a bundled board. */
const dwk_board *dwk_board_load(dwk_load *load, const char *name, dwk_place named_at);
const dwk_board *dwk_board_parse(dwk_load *load, const char *text, const char *file);
const dwk_board *dwk_board_grid(dwk_load *load, uint32_t width, uint32_t height);

/* A bus's type as a board file and a trace spell it, and as a sentence does. */
const char *dwk_board_bus_word(const dwk_board_bus *bus);
const char *dwk_board_bus_title(const dwk_board_bus *bus);

/* Whether a chip's dot stands for one of its constant-current pins. */
bool dwk_board_is_constant(const struct dwk_setup *setup, uint32_t dot);

/* The average current of a chip's dot at full scale; 0 if it is not wired. */
double dwk_board_average_ma(const struct dwk_setup *setup, size_t dot);

/* The bytes of a chip's longest write that cannot be cut in two, without an I2C address. */
uint32_t dwk_board_smallest_write(const struct dwk_setup *setup);

/* The board's pin that serves a chip in this role, or -1. */
int32_t dwk_board_pin_of(const dwk_board_chip *chip, const char *role);

/* The index of the LED or chip with this name, or -1. An LED may also be given by its number. */
int32_t dwk_board_find_led(const dwk_board *board, const char *name);
int32_t dwk_board_find_chip(const dwk_board *board, const char *name);

/* Whether it has chips, and they need nothing of their host but that bus. */
static inline bool dwk_board_is_on_one_i2c_bus(const dwk_board *board)
{
    return board->chip_count != 0 && board->bus_count == 1 && !board->buses->is_spi && board->pin_count == 0;
}

#endif
