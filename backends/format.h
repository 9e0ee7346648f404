/* The wiring section of a show image, and the little arithmetic that every stage shares. Offsets count from
 * the section's start, and 0 means that there is none. What ends in _1 is only in images of version 1. */
#ifndef DWK_BACKENDS_FORMAT_H
#define DWK_BACKENDS_FORMAT_H

#include "engine/inline.h"

#include <dotwick/chip.h>

#define DWK_TASK_COUNT (DWK_TASK_DIAGNOSE + 1)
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
    DWK_STEP_FLAG,       /* `value` is the mask of a flag that an offload driver waits for */
    DWK_STEP_CLOCK,      /* reads nothing: at the head of a refresh, waits until chip `reg` gives its clock */
    DWK_STEP_LED_FAULTS, /* `value` is the mask for an open LED times 256, plus that for a shorted one */
    DWK_STEP_UNTESTED,   /* reads nothing: `value` is a diagnosis's `untested_pins` */
    DWK_STEP_CURRENTS,   /* writes `count` current registers, or duties, from the shadow, from cell `value` on
                          */
    DWK_STEP_BLANK,      /* sends a chain its black */
    DWK_STEP_DOTS,       /* reads nothing: the next step's faults are those of `value` dots from `reg` on */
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
    DWK_RULES
} dwk_rule;

/* Neighbouring cells, and the registers that they stand for. A sweep takes a chip's passes in order. */
typedef struct dwk_pass {
    uint16_t reg, first, count;
    uint8_t rule;
    uint8_t initial; /* its cells after DWK_TASK_START */
} dwk_pass;

/* What a route draws from its LEDs' colours. */
typedef enum dwk_route_kind {
    DWK_ROUTE_RGB,
    DWK_ROUTE_LUMINANCE, /* one channel */
    DWK_ROUTE_WHITE,     /* one channel: what r, g and b have in common */
    DWK_ROUTE_TINT       /* r, g and b without that */
} dwk_route_kind;

#define DWK_ROUTE_KIND_SHIFT 14
#define DWK_ROUTE_LED_MASK ((1U << DWK_ROUTE_KIND_SHIFT) - 1)

/* One colour of a route. */
typedef struct dwk_channel {
    uint16_t dot;     /* the first LED's; DWK_NO_DOT if the colour is not wired */
    uint16_t current; /* the current register of all its dots, unless each has its own */
    union {
        struct {
            uint16_t trim;   /* with the white balance; 65535 is 1 */
            uint16_t weight; /* a dot's average current at full scale */
        };
        uint32_t setting; /* both */
    };
} dwk_channel;

/* Neighbouring LEDs whose dots are evenly spaced and set alike, such as a row of keys. */
typedef struct dwk_route {
    uint16_t led; /* the first, counted from the chip's `first_led`, under the kind */
    uint8_t count;
    int8_t step; /* from each LED's dots to the next one's */
    dwk_channel channels[3];
} dwk_route;

typedef struct dwk_run_1 {
    uint16_t led;
    uint16_t dots[3];
    uint8_t count;
    int8_t step;
} dwk_run_1;

/* How levels become cells. The duties come first, and any current registers after them. */
typedef enum dwk_coding {
    DWK_CODING_DIRECT, /* 8-bit duties, made at once; the others need a keeper */
    DWK_CODING_BYTE,
    DWK_CODING_WORD,
    DWK_CODING_HYBRID, /* 8-bit duties, and currents that follow the picture */
    DWK_CODING_DRIVER
} dwk_coding;

/* The other bits of `coding`, which version 1 lacks. */
enum {
    DWK_CODING_MASK = 0x07,
    DWK_CODING_DIMS_CURRENT = 0x08, /* currents that follow the master brightness */
    DWK_CODING_CHAIN = 0x10,        /* the chip has no registers, and takes its cells from the first on */
    DWK_CODING_TWO_PLAIN = 0x20,    /* the plain pass goes on in the next one, on another page */
    DWK_CODING_HAS_ROUTES = 0x80
};

enum {
    DWK_WIRED_LATCHED = 1 << 1,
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
    uint8_t flags;      /* version 1 also sets bits 0 and 2, which mean nothing now */
    uint8_t coding;
    uint8_t current_dots; /* 1 if each dot has its own current register; in version 1, how many share one */
    uint8_t current_least, current_shift;
    uint8_t group;       /* chips that share a number other than 0 hear each other's broadcasts */
    uint16_t slot_count; /* the LEDs of all its routes */
    uint16_t route_count;
    uint16_t max_write; /* bytes after the I2C address; of a chain, those of an encoded frame, or 0 */
    union {
        uint16_t fill_reg;
        uint16_t link_size; /* the cells that each link of a chain takes */
    };
    uint16_t scripts[DWK_TASK_COUNT];
    uint16_t offload_size; /* in bytes, if it has an offload driver */
    uint32_t driver;
    uint32_t first_led;
    uint32_t routes; /* in version 1, runs */
    uint32_t passes;
    union {
        uint32_t current_count;
        uint32_t trims_1; /* three uint16_t a slot */
    };
    uint32_t weights;       /* a uint16_t a dot, 0 if it is not wired; since version 2, only for fills */
    uint32_t full_currents; /* a byte a current register */
} dwk_wired_chip;

/* The optional parts of an output. Each is a dwk_driver in the wiring's list, named dwk_part_levels and so
 * on. */
typedef enum dwk_feature {
    DWK_FEATURE_LEVELS,
    DWK_FEATURE_HYBRID,
    DWK_FEATURE_LIMIT,
    DWK_FEATURE_SEARCH,
    DWK_FEATURE_HEALTH,
    DWK_FEATURE_SLEEP,
    DWK_FEATURE_CHAIN,
    DWK_FEATURE_BYTE_LEVELS, /* the part of DWK_FEATURE_LEVELS that 8-bit duties need */
    DWK_FEATURE_COUNT
} dwk_feature;

#define DWK_FEATURE_ID(feature) DWK_DRIVER_ID('d', 'w', 'k', '0' + (feature))

typedef struct dwk_section {
    uint8_t chip_count, bus_count, pin_count;
    uint8_t features; /* a bit for each dwk_feature */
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

DWK_INLINE const void *dwk_section_at(const dwk_section *section, uint32_t offset)
{
    return (const uint8_t *)section + offset;
}

DWK_INLINE bool dwk_has_feature(const dwk_section *section, dwk_feature feature)
{
    return (section->features >> feature & 1) != 0;
}

DWK_INLINE bool dwk_has_keeper(const dwk_section *section)
{
    return (section->features & (1U << DWK_FEATURE_LEVELS | 1U << DWK_FEATURE_BYTE_LEVELS)) != 0;
}

DWK_INLINE const dwk_pass *dwk_passes_of(const dwk_section *section, const dwk_wired_chip *wired)
{
    return dwk_section_at(section, wired->passes);
}

DWK_INLINE const dwk_script_step *dwk_steps_at(const dwk_section *section, uint32_t index)
{
    return (const dwk_script_step *)dwk_section_at(section, section->steps) + index;
}

DWK_INLINE uint32_t dwk_last_plain_pass(const dwk_wired_chip *wired)
{
    return wired->plain_pass + (uint32_t)((wired->coding & DWK_CODING_TWO_PLAIN) != 0);
}

DWK_INLINE dwk_coding dwk_coding_of(const dwk_wired_chip *wired)
{
    return (dwk_coding)(wired->coding & DWK_CODING_MASK);
}

/* Whether its cells are made from the levels of all its dots together, and not row by row. */
DWK_INLINE bool dwk_is_coded_whole(const dwk_wired_chip *wired)
{
    return dwk_coding_of(wired) == DWK_CODING_DRIVER || wired->offload_size != 0;
}

DWK_INLINE uint32_t dwk_duty_size(const dwk_wired_chip *wired)
{
    return dwk_coding_of(wired) == DWK_CODING_WORD ? 2 : 1;
}

/* Whether it needs more than 8 bits of a level. */
DWK_INLINE bool dwk_is_wide(const dwk_wired_chip *wired)
{
    return dwk_is_coded_whole(wired) || dwk_duty_size(wired) == 2;
}

DWK_INLINE bool dwk_has_currents(const dwk_wired_chip *wired)
{
    return (wired->coding & DWK_CODING_DIMS_CURRENT) != 0 || dwk_coding_of(wired) == DWK_CODING_HYBRID;
}

/* The cell after the duties. */
DWK_INLINE uint32_t dwk_first_current(const dwk_wired_chip *wired)
{
    return wired->chip.dot_count * dwk_duty_size(wired);
}

/* Of a chip that has currents. */
static inline uint32_t dwk_current_count(const dwk_wired_chip *wired)
{
    return (wired->coding & DWK_CODING_HAS_ROUTES) != 0 ? wired->current_count
           : wired->current_dots != 0
               ? (wired->chip.dot_count + wired->current_dots - 1U) / wired->current_dots
               : 0;
}

/* A level is linear light, 0 to 65535. `gain` is at most DWK_ONE. */
DWK_INLINE uint32_t dwk_scaled(uint32_t level, uint32_t gain)
{
    return (level * gain + 32768) >> 16;
}

#define DWK_BYTE_FACTOR 65281U /* 2^24 / 257, rounded up */
#define DWK_BYTE_HALF (UINT32_C(1) << 23)

/* The nearest of 0 to 255, where `factor` is DWK_BYTE_FACTOR times a gain. */
DWK_INLINE uint8_t dwk_byte_of(uint32_t level, uint32_t factor)
{
    return (uint8_t)((level * factor + DWK_BYTE_HALF) >> 24);
}

#endif
