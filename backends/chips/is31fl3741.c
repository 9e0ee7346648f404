/* IS31FL3741 (9 x 39 dots) and IS31FL3743A (11 x 18): 8-bit PWM, and a global current that each dot scales.
 */
#include "backends/chips/scaling.h"

/* On the function page. */
enum {
    CONFIGURATION = 0x00,
    GLOBAL_CURRENT = 0x01,
    PULL_SELECTION = 0x02,
    OPEN_SHORT = 0x03,
    SPREAD_SPECTRUM = 0x25, /* of the 3743A */
    PWM_FREQUENCY = 0x36,   /* of the 3741 */
    ID = 0xFC
};

enum {
    COMMAND = 0xFD,
    WRITE_LOCK = 0xFE,
    WRITE_ONCE = 0xC5,
    RESET_CODE = 0xAE,
    SSD = 0x01,
    OSDE_OPEN = 0x02,
    OSDE_SHORT = 0x04,
    SWS_SHIFT = 4,
    PDR_SHIFT = 4,
    SYNC_SHIFT = 6
};

/* The page is a register's high byte. The 3741's PWM and scales each fill 180 registers of one page and go on
 * in the next, so its pages 0 and 2 are numbered from this, and end at 255. */
#define PAGE_START 76U

/* The 3741 has the first 30 outputs of all its lines, and then the other 9. */
#define FIRST_OUTPUTS 30U
#define OTHER_OUTPUTS 9U
#define FIRST_DOTS 270U
#define FAULT_BITS 40U /* of a line */

#define OUTPUTS_3743A 18U
#define LEAST_LINES 2U /* the setting for one stops the scan, and might leave SW1 off */
#define TEST_US 2000U  /* two scans take 648 us */

static void address(const dwk_chip *chip, dwk_access *access)
{
    const uint32_t page = access->reg >> 8;
    access->page = (uint16_t)(COMMAND << 8 | page);
    access->header = access->reg - (page == 0 || page == 2 ? (uint32_t)chip->config[0] : 0);
    access->header_size = 1;
}

const dwk_driver dwk_driver_is31fl3741 = {
    .id = DWK_DRIVER_ID('i', 's', '4', '1'), .address = address, .unlock = WRITE_LOCK << 8 | WRITE_ONCE};

enum {
    PULL_DOWN,
    PULL_UP,
    OWN_OPTION, /* the 3741's PWM frequency, or the 3743A's sync */
    OPTION_COUNT
};

enum {
    SYNC_OFF,
    SYNC_MASTER,
    SYNC_FOLLOWER
};

/* The pulls are in the order of the register's values. */
static const char *const pulls_3741[] = {"off", "0.5k", "1k", "2k", "4k", "8k", "16k", "32k", NULL};
static const char *const pulls_3743a[] = {"off", "0.5k-idle", "1k-idle", "2k-idle", "1k",
                                          "2k",  "4k",        "8k",      NULL};
static const char *const frequencies[] = {"29kHz", "3.6kHz", "1.8kHz", "900Hz", NULL};
static const char *const syncs[] = {"off", "master", "follower", NULL};

#define PULL_OPTIONS(words, preset)                                                              \
    {"pull_down", words, preset, "The resistor that pulls the SW lines down, against ghosting"}, \
    {                                                                                            \
        "pull_up", words, preset, "The resistor that pulls the CS outputs up, against ghosting"  \
    }

static const dwk_chip_option options_3741[OPTION_COUNT] = {
    PULL_OPTIONS(pulls_3741, 7),
    {"pwm_frequency", frequencies, 0, "The PWM frequency; only the IS31FL3741A can change it"},
};

static const dwk_chip_option options_3743a[OPTION_COUNT] = {
    PULL_OPTIONS(pulls_3743a, 3),
    {"sync", syncs, SYNC_OFF, "Whether it gives its clock to the SYNC pin, or takes it from there"},
};

/* What differs between the two. */
typedef struct member {
    uint16_t pwm, scale, function;
    uint8_t reset, own_reg; /* on the function page */
    uint8_t own_values[4];  /* for each word of OWN_OPTION */
    uint8_t test_gcc;
    void (*read_faults)(dwk_setup *setup, bool is_short, uint32_t reg);
} member;

static void test(dwk_setup *setup, const member *part, uint8_t running, uint8_t osde)
{
    dwk_setup_fill(setup, part->function + CONFIGURATION, running, 1);
    dwk_setup_fill(setup, part->function + CONFIGURATION, running | osde, 1);
    dwk_setup_wait(setup, TEST_US);
    part->read_faults(setup, osde == OSDE_SHORT, part->function + OPEN_SHORT);
}

static void set_up(dwk_setup *setup, const member *part)
{
    const uint8_t *chosen = setup->options;
    const uint32_t function = part->function;
    setup->lines = setup->lines > LEAST_LINES ? setup->lines : LEAST_LINES;
    const uint8_t running = (uint8_t)((setup->type->lines - setup->lines) << SWS_SHIFT | SSD);
    dwk_scaling scaling = {.global_reg = (uint16_t)(function + GLOBAL_CURRENT), .scale_reg = part->scale};
    setup->registers = (dwk_registers){.duty = part->pwm, .duty_size = 1};
    dwk_scaling_choose(setup, &scaling);

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, function + part->reset, RESET_CODE, 1);

    /* It is switched on first, with no current if it was reset, so that the probe vouches for all the rest.
     */
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_fill(setup, function + CONFIGURATION, running, 1);
    dwk_setup_fill(setup, function + part->own_reg, part->own_values[chosen[OWN_OPTION]], 1);
    dwk_setup_fill(setup, function + PULL_SELECTION,
                   (uint8_t)(chosen[PULL_DOWN] << PDR_SHIFT | chosen[PULL_UP]), 1);
    dwk_scaling_refresh(setup, &scaling);

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, function + CONFIGURATION, UINT8_MAX, running);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, function + CONFIGURATION, 0, 1);

    /* At the default PWM frequency, and on a clock of its own if it follows another's. */
    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    dwk_setup_expect(setup, function + CONFIGURATION, UINT8_MAX, running);
    dwk_setup_read_id(setup, function + ID);
    if (!setup->gives_clock) {
        dwk_setup_fill(setup, function + part->own_reg, 0, 1);
    }
    dwk_setup_fill(setup, part->pwm, 0, setup->chip.dot_count);
    dwk_setup_write(setup, part->scale, scaling.scales, setup->chip.dot_count);
    dwk_setup_fill(setup, function + GLOBAL_CURRENT, part->test_gcc, 1);
    test(setup, part, running, OSDE_OPEN);
    test(setup, part, running, OSDE_SHORT);
}

static uint32_t name_3741_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                              char name[DWK_DOT_NAME_SIZE])
{
    (void)chosen;
    const bool is_first = dot < FIRST_DOTS;
    const uint32_t line = is_first ? dot / FIRST_OUTPUTS : (dot - FIRST_DOTS) / OTHER_OUTPUTS;
    const uint32_t output =
        is_first ? dot % FIRST_OUTPUTS : FIRST_OUTPUTS + (dot - FIRST_DOTS) % OTHER_OUTPUTS;
    dwk_name_dot(name, "SW#-CS#", (const uint32_t[]){line + 1, output + 1});
    return line < type->lines ? line + 1 : 0;
}

static void read_3741_faults(dwk_setup *setup, bool is_short, uint32_t reg)
{
    dwk_setup_select_dots(setup, 0, FIRST_DOTS);
    dwk_setup_read_faults(setup, is_short, reg, FIRST_OUTPUTS, FAULT_BITS, 0);
    dwk_setup_select_dots(setup, FIRST_DOTS, 9 * OTHER_OUTPUTS);
    dwk_setup_read_faults(setup, is_short, reg + FIRST_OUTPUTS / 8, OTHER_OUTPUTS, FAULT_BITS,
                          FIRST_OUTPUTS % 8);
}

static void set_up_3741(dwk_setup *setup)
{
    static const member part = {.pwm = PAGE_START,
                                .scale = 0x200 + PAGE_START,
                                .function = 0x400,
                                .reset = 0x3F,
                                .own_reg = PWM_FREQUENCY,
                                .own_values = {0x0, 0x3, 0x7, 0xB},
                                .test_gcc = 1,
                                .read_faults = read_3741_faults};
    setup->chip.config[0] = PAGE_START;
    setup->full_duty = DWK_ONE / 256 * 255 * 32 / 36; /* 4 of a line's 36 us are blank */
    set_up(setup, &part);
}

static uint32_t name_3743a_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                               char name[DWK_DOT_NAME_SIZE])
{
    (void)chosen;
    dwk_name_dot(name, "SW#-CS#", (const uint32_t[]){dot / OUTPUTS_3743A + 1, dot % OUTPUTS_3743A + 1});
    return dot < type->lines * OUTPUTS_3743A ? dot / OUTPUTS_3743A + 1 : 0;
}

static void read_3743a_faults(dwk_setup *setup, bool is_short, uint32_t reg)
{
    dwk_setup_read_faults(setup, is_short, reg, 6, 8, 0);
}

static void set_up_3743a(dwk_setup *setup)
{
    static const member part = {.pwm = 0x001,
                                .scale = 0x101,
                                .function = 0x200,
                                .reset = 0x2F,
                                .own_reg = SPREAD_SPECTRUM,
                                .own_values = {0, 3 << SYNC_SHIFT, 2 << SYNC_SHIFT},
                                .test_gcc = 0x0F,
                                .read_faults = read_3743a_faults};
    setup->gives_clock = setup->options[OWN_OPTION] == SYNC_MASTER;
    setup->takes_clock = setup->options[OWN_OPTION] == SYNC_FOLLOWER;
    setup->full_duty = DWK_ONE / 256 * 255;
    set_up(setup, &part);
}

/* The peak current is so many volts / R x GCC / 256 x scale / 256. */
#define RESISTOR_UV(volts) ((uint32_t)((volts)*UINT64_C(1000000) * 255 * 255 / 256 / 256))

static const dwk_chip_type is31fl3743a = {
    .name = "is31fl3743a",
    .help = "11 x 18 dots, 8-bit PWM, a current for each dot; I2C",
    .driver = &dwk_driver_is31fl3741,
    .i2c_hz = 1000000,
    .max_ua = 34000,
    .resistor_uv = RESISTOR_UV(343),
    .resistor_ohms = 10000,
    .is_current_assumed = true,
    .first_address = 0x20,
    .last_address = 0x2F,
    .lines = 11,
    .enable_us = 100,
    .options = options_3743a,
    .option_count = OPTION_COUNT,
    .dot = name_3743a_dot,
    .set_up = set_up_3743a,
};

const dwk_chip_type dwk_type_is31fl3741 = {
    .name = "is31fl3741",
    .alias = "is31fl3741a",
    .help = "9 x 39 dots, 8-bit PWM, a current for each dot; I2C",
    .driver = &dwk_driver_is31fl3741,
    .next = &is31fl3743a,
    .i2c_hz = 1000000,
    .max_ua = 38000,
    .resistor_uv = RESISTOR_UV(383),
    .resistor_ohms = 10000,
    .first_address = 0x30,
    .last_address = 0x33,
    .lines = 9,
    .enable_us = 100,
    .options = options_3741,
    .option_count = OPTION_COUNT,
    .dot = name_3741_dot,
    .set_up = set_up_3741,
};
