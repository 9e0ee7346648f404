/* From the datasheets of the IS31FL3733B (Rev. E), 3736 (Rev. B) and 3741A (Rev. C). None was found for the
 * 3737 and 3743A: their maps agree with QMK's drivers, and their currents and detection are assumed. */
#include "backends/emulators/is31fl37xx_parts.h"

#include <string.h>

static const dwk_issi_run runs_3733[] = {{DWK_ISSI_ON, 0, 0x00, 0x17},
                                         {DWK_ISSI_OPEN, 0, 0x18, 0x2F},
                                         {DWK_ISSI_SHORT, 0, 0x30, 0x47},
                                         {DWK_ISSI_PWM, 1, 0x00, 0xBF},
                                         {DWK_ISSI_SETTING, 2, 0x00, 0xBF},
                                         {DWK_ISSI_SETTING, 3, 0x00, 0x10},
                                         {DWK_ISSI_RESET_BY_READ, 3, 0x11, 0x11},
                                         {0}};

static const dwk_issi_run runs_3741[] = {{DWK_ISSI_PWM, 0, 0x00, 0xB3},
                                         {DWK_ISSI_PWM, 1, 0x00, 0xAA},
                                         {DWK_ISSI_SCALING, 2, 0x00, 0xB3},
                                         {DWK_ISSI_SCALING, 3, 0x00, 0xAA},
                                         {DWK_ISSI_SETTING, 4, 0x00, 0x02},
                                         {DWK_ISSI_FAULT, 4, 0x03, 0x2F},
                                         {DWK_ISSI_SETTING, 4, 0x36, 0x36},
                                         {DWK_ISSI_RESET_BY_WRITE, 4, 0x3F, 0x3F},
                                         {0}};

static const dwk_issi_run runs_3743[] = {{DWK_ISSI_PWM, 0, 0x01, 0xC6},
                                         {DWK_ISSI_SCALING, 1, 0x01, 0xC6},
                                         {DWK_ISSI_SETTING, 2, 0x00, 0x02},
                                         {DWK_ISSI_FAULT, 2, 0x03, 0x23},
                                         {DWK_ISSI_SETTING, 2, 0x24, 0x25},
                                         {DWK_ISSI_RESET_BY_WRITE, 2, 0x2F, 0x2F},
                                         {0}};

/* The breathing times, their update register and the pulls. */
#define RULES_3733                                                                          \
    {"T2", 0x02, 1, 4, 0x01FF}, {"T2", 0x06, 1, 4, 0x01FF}, {"T2", 0x0A, 1, 4, 0x01FF},     \
        {"T4", 0x03, 1, 4, 0x07FF}, {"T4", 0x07, 1, 4, 0x07FF}, {"T4", 0x0B, 1, 4, 0x07FF}, \
        {"the update", 0x0E, 0, 8, 0x0001}, {"PUR", 0x0F, 0, 8, 0x00FF},                    \
    {                                                                                       \
        "PDR", 0x10, 0, 8, 0x00FF                                                           \
    }

static const dwk_issi_rule rules_3733[] = {{"PFS", 0x00, 3, 3, 0x001F}, RULES_3733, {0}};
static const dwk_issi_rule rules_3736[] = {{"the unused field", 0x00, 3, 3, 0x0001}, RULES_3733, {0}};
static const dwk_issi_rule rules_3741[] = {{"PFS", 0x36, 0, 8, 0x0889}, {0}};
static const dwk_issi_rule no_rules[] = {{0}};

static uint32_t place_3733(uint32_t sw, uint32_t cs)
{
    return 16 * sw + cs;
}

static uint32_t place_3736(uint32_t sw, uint32_t cs)
{
    return 16 * sw + 2 * cs;
}

static uint32_t place_3737(uint32_t sw, uint32_t cs)
{
    return 16 * sw + cs / 6 * 8 + cs % 6;
}

/* Figure 8: CS1 to CS30 of every line come first. */
static uint32_t byte_3741(uint32_t sw, uint32_t cs)
{
    return cs < 30 ? 30 * sw + cs : 9 * 30 + 9 * sw + cs - 30;
}

static uint32_t bit_3741(uint32_t sw, uint32_t cs)
{
    return 40 * sw + cs;
}

static uint32_t byte_3743(uint32_t sw, uint32_t cs)
{
    return 18 * sw + cs;
}

static uint32_t bit_3743(uint32_t sw, uint32_t cs)
{
    return 24 * sw + cs / 6 * 8 + cs % 6;
}

#define LIKE_3733(name, cs_lines, place, its_rules)                                                   \
    {                                                                                                 \
        .type = (name), .rows = 12, .columns = (cs_lines), .runs = runs_3733, .rules = (its_rules),   \
        .function_page = 3, .byte_of = (place), .bit_of = (place), .volts = 840, .usual_kilohms = 20, \
        .lit_share = 12 / 12.75, .has_interrupts = true, .sync_master = 1, .detection_us = 3264,      \
        .detects_at_least_current = true                                                              \
    }

static const dwk_issi_part parts[] = {
    LIKE_3733("is31fl3733", 16, place_3733, rules_3733),
    LIKE_3733("is31fl3736", 8, place_3736, rules_3736),
    LIKE_3733("is31fl3737", 12, place_3737, rules_3733),
    {.type = "is31fl3741",
     .rows = 9,
     .columns = 39,
     .runs = runs_3741,
     .rules = rules_3741,
     .function_page = 4,
     .byte_of = byte_3741,
     .bit_of = bit_3741,
     .volts = 383,
     .usual_kilohms = 10,
     .lit_share = 9 / 10.125,
     .has_scaling = true,
     .has_interrupts = true,
     .pulls = 0x55,
     .detection_us = 2 * 324, /* assumed: two scans, as on the 3733 */
     .detects_at_least_current = true},
    {.type = "is31fl3743a",
     .rows = 11,
     .columns = 18,
     .runs = runs_3743,
     .rules = no_rules,
     .function_page = 2,
     .byte_of = byte_3743,
     .bit_of = bit_3743,
     .volts = 343,
     .usual_kilohms = 10,
     .lit_share = 1,
     .has_scaling = true,
     .pulls = 0x33,
     .sync_address = 0x25,
     .sync_master = 3,
     .detection_us = 1000},
};

const dwk_issi_part *dwk_issi_find_part(const char *type)
{
    for (size_t i = 1; i < sizeof parts / sizeof parts[0]; i++) {
        if (strcmp(parts[i].type, type) == 0) {
            return &parts[i];
        }
    }
    return &parts[0];
}
