/* The wiring section of a show image. Offsets count from its start, and 0 means that there is none. */
#ifndef DWK_BACKENDS_SECTION_H
#define DWK_BACKENDS_SECTION_H

#include <dotwick/chip.h>

#define DWK_TASK_COUNT (DWK_TASK_DIAGNOSE + 1)
#define DWK_MAX_CELLS 2048U
#define DWK_MAX_PASSES 16U
#define DWK_NO_DOT UINT16_MAX

typedef enum dwk_step_kind {
    DWK_STEP_END,
    DWK_STEP_WAIT,  /* `value` microseconds */
    DWK_STEP_PIN,   /* pin `reg` to `value` */
    DWK_STEP_LATCH, /* has the board's latch script run */
    DWK_STEP_PAGE,  /* opens the page of `reg` */
    DWK_STEP_WRITE, /* `count` bytes from offset `value` of the data */
    DWK_STEP_FILL,  /* `count` times `value` */
    DWK_STEP_POKE,  /* the same, but it may fail */
    /* The rest read `count` registers, one at a time. */
    DWK_STEP_EXPECT, /* `value` is the mask times 256, plus the bits expected */
    DWK_STEP_HEAT,   /* `value` is the mask */
    DWK_STEP_ID,
    DWK_STEP_OPENS, /* `value` is a DWK_FAULT_LAYOUT */
    DWK_STEP_SHORTS,
    DWK_STEP_FLAG,       /* `value` is the mask of a flag that the driver's mover waits for */
    DWK_STEP_CLOCK,      /* reads nothing: at the head of a refresh, waits until chip `reg` gives its clock */
    DWK_STEP_LED_FAULTS, /* `value` is the mask for an open LED times 256, plus that for a shorted one */
    DWK_STEP_UNTESTED,   /* reads nothing: `value` is a diagnosis's `untested_pins` */
    DWK_STEP_KINDS
} dwk_step_kind;

/* In the `value` of a fill: it is the chip's power saving, to which dwk_output_save_power() may add. Bits 3
 * and 2 count the quarters taken off the current, bits 1 and 0 those off the duty. */
#define DWK_FILL_SAVING 0x100U

#define DWK_FAULT_LAYOUT(group_dots, group_bits, first_bit) \
    ((group_dots) | (group_bits) << 6 | (first_bit) << 12)
#define DWK_FAULTS_UNSURE 0x8000U

/* A script is the index of its first step. Step 0 is an end, and so is the last step. */
typedef struct dwk_script_step {
    uint8_t kind, count;
    uint16_t reg, value;
} dwk_script_step;

/* Which cells a pass sends. */
typedef enum dwk_rule {
    DWK_RULE_CHANGED,
    DWK_RULE_FALLING,
    DWK_RULE_RISING, /* the changed ones, once the chip shows its new duties */
    DWK_RULE_URGENT  /* the ones that look most wrong; not in images */
} dwk_rule;

/* A sweep takes a chip through its passes in order. */
typedef struct dwk_pass {
    uint16_t reg, first, count;
    uint8_t rule;
    uint8_t initial; /* its cells after DWK_TASK_START */
} dwk_pass;

/* What a tap draws from its LED's colour. */
typedef enum dwk_tap_kind {
    DWK_TAP_RGB,
    DWK_TAP_LUMINANCE, /* one dot */
    DWK_TAP_WHITE,     /* one dot: what r, g and b have in common */
    DWK_TAP_TINT       /* r, g and b without that */
} dwk_tap_kind;

#define DWK_TAP_KIND_SHIFT 14
#define DWK_TAP_LED_MASK ((1U << DWK_TAP_KIND_SHIFT) - 1)

/* The taps of neighbouring LEDs whose dots are evenly spaced. */
typedef struct dwk_tap_run {
    uint16_t led; /* the first, counted from the chip's `first_led`, under the kind */
    uint16_t dots[3];
    uint8_t count;
    int8_t step; /* from each LED's dots to the next one's */
} dwk_tap_run;

/* How levels become cells. */
typedef enum dwk_coding {
    DWK_CODING_DIRECT, /* 8-bit duties, straight from the canvas; the others need the levels part */
    DWK_CODING_BYTE,
    DWK_CODING_WORD,
    DWK_CODING_HYBRID, /* 8-bit duties, then the current registers */
    DWK_CODING_DRIVER
} dwk_coding;

enum {
    DWK_WIRED_FULL_RGB = 1 << 0, /* every tap is DWK_TAP_RGB with three dots */
    DWK_WIRED_LATCHED = 1 << 1,
    DWK_WIRED_DIMMER = 1 << 2, /* the last two cells */
    DWK_WIRED_EVEN_SCALE = 1 << 3,
    DWK_WIRED_SEARCH = 1 << 4, /* the cheapest plan is not the greedy one */
    DWK_WIRED_STARTS_EVEN = 1 << 5,
    DWK_WIRED_PAIRED = 1 << 6,
    DWK_WIRED_IGNORE_NACK = 1 << 7
};

typedef struct dwk_wired_chip {
    dwk_chip chip;
    uint8_t pass_count;
    uint8_t plain_pass; /* whose cells are dots that may be sent in any order; `pass_count` if none */
    uint8_t flags;
    uint8_t coding;
    uint8_t current_dots, current_least, current_shift;
    uint8_t group; /* chips that share a number other than 0 hear each other's broadcasts */
    uint16_t tap_count, run_count;
    uint16_t max_write; /* bytes after the I2C address */
    uint16_t fill_reg;
    uint16_t scripts[DWK_TASK_COUNT];
    uint16_t motor_size; /* in bytes, if its driver has a mover */
    uint32_t driver;
    uint32_t first_led;
    uint32_t runs;
    uint32_t passes;
    uint32_t trims;         /* three uint16_t a tap; 65535 is 1 */
    uint32_t weights;       /* a uint16_t a dot: its average current at full scale; 0 if not wired */
    uint32_t full_currents; /* a byte a current register */
} dwk_wired_chip;

typedef enum dwk_part_index {
    DWK_PART_LEVELS,
    DWK_PART_HYBRID,
    DWK_PART_LIMIT,
    DWK_PART_SEARCH,
    DWK_PART_HEALTH,
    DWK_PART_SLEEP,
    DWK_PART_COUNT
} dwk_part_index;

#define DWK_PART_ID(index) DWK_DRIVER_ID('d', 'w', 'k', '0' + (index))

typedef struct dwk_section {
    uint8_t chip_count, bus_count, pin_count;
    uint8_t parts; /* a bit for each dwk_part_index */
    uint16_t step_count, data_size;
    uint16_t start_script, latch_script, sleep_script; /* the board's: pins and waits */
    uint16_t hot_gain;                                 /* 65535 is 1 */
    uint32_t steps, data;
    uint32_t led_count;
    uint32_t current_limit; /* in the weights' unit; 0 for none */
    uint32_t health_check_ms;
    uint32_t sleep_after_ms;
    uint32_t frame_bytes; /* a budget that holds any frame */
    dwk_wired_chip chips[];
} dwk_section;

static inline const void *dwk_section_at(const dwk_section *section, uint32_t offset)
{
    return (const uint8_t *)section + offset;
}

/* The memory block's size for a checked section, on a CPU with pointers of this size. */
uint32_t dwk_section_memory(const dwk_section *section, uint32_t pointer_size);

#endif
