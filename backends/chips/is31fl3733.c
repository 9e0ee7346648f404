/* IS31FL3733, IS31FL3736 and IS31FL3737: 12 lines of 16, 8 or 12 dots, 8-bit PWM, one current for all. They
 * share a register map, in which the smaller two leave gaps. */
#include <dotwick/chip.h>

/* The page is the high byte. */
enum {
    LED_ON_OFF = 0x000,
    LED_OPEN = 0x018,
    LED_SHORT = 0x030,
    PWM = 0x100,
    CONFIGURATION = 0x300,
    GLOBAL_CURRENT = 0x301,
    PULL_UP_SELECTION = 0x30F /* then the pull-down's */
};

enum {
    COMMAND = 0xFD,
    WRITE_LOCK = 0xFE,
    WRITE_ONCE = 0xC5,
    SSD = 0x01,
    OSD = 0x04,
    PFS_SHIFT = 3,
    SYNC_SHIFT = 6
};

#define LINES 12U
#define SLOTS 16U /* the registers of a line */
#define TEST_GCC 1U
#define TEST_US 4000U /* two scans take 3,264 us */

/* A line is on for 1/12.75 of the time, and a dot for at most 255/256 of that. */
#define FULL_DUTY (DWK_ONE / 256 * 255 * LINES * 100 / 1275)

static void address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip;
    access->page = (uint16_t)(COMMAND << 8 | access->reg >> 8);
    access->header = access->reg;
    access->header_size = 1;
}

const dwk_driver dwk_driver_is31fl3733 = {
    .id = DWK_DRIVER_ID('i', 's', '3', '3'), .address = address, .unlock = WRITE_LOCK << 8 | WRITE_ONCE};

enum {
    PULL_UP,
    PULL_DOWN,
    SYNC,
    PWM_FREQUENCY, /* last, since the 3736 lacks it */
    OPTION_COUNT
};

enum {
    SYNC_OFF,
    SYNC_MASTER,
    SYNC_FOLLOWER
};

/* In the order of the registers' values. */
static const char *const pulls[] = {"off", "0.5k", "1k", "2k", "4k", "8k", "16k", "32k", NULL};
static const char *const syncs[] = {"off", "master", "follower", NULL};
static const char *const frequencies[] = {"8.4kHz", "4.2kHz", "26.7kHz", "2.1kHz", "1.05kHz", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"pull_up", pulls, 7, "The resistor that pulls the SW lines up, against ghosting"},
    {"pull_down", pulls, 7, "The resistor that pulls the CS outputs down, against ghosting"},
    {"sync", syncs, SYNC_OFF, "Whether it gives its clock to the SYNC pin, or takes it from there"},
    {"pwm_frequency", frequencies, 0, "The PWM frequency; only the parts with a B can change it"},
};

static const dwk_chip_type is31fl3736, is31fl3737;

/* The CS output of each of a line's registers, or 0. */
static uint32_t output_of(const dwk_chip_type *type, uint32_t slot)
{
    static const uint8_t of_3737[SLOTS] = {1, 2, 3, 4, 5, 6, 0, 0, 7, 8, 9, 10, 11, 12};
    if (type == &is31fl3736) {
        return slot % 2 == 0 ? slot / 2 + 1 : 0;
    }
    return type == &is31fl3737 ? of_3737[slot] : slot + 1;
}

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)chosen;
    const uint32_t output = output_of(type, dot % SLOTS);
    dwk_name_dot(name, output != 0 ? "SW#-CS#" : "", (const uint32_t[]){dot / SLOTS + 1, output});
    return dot < LINES * SLOTS ? dot / SLOTS + 1 : 0;
}

/* The highest GCC that passes no dot's current. */
static void choose_current(dwk_setup *setup)
{
    uint32_t lowest_na = setup->max_na;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        if (setup->wanted_na[dot] != 0 && setup->wanted_na[dot] < lowest_na) {
            lowest_na = setup->wanted_na[dot];
        }
    }
    const uint64_t gcc = (uint64_t)lowest_na * UINT8_MAX / setup->max_na;
    setup->full_current[0] = (uint8_t)gcc;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        setup->peak_na[dot] = (uint32_t)(gcc * setup->max_na / UINT8_MAX);
    }
}

/* A reset leaves it off and with no current, so the order is free. */
static void refresh(dwk_setup *setup, uint8_t configuration)
{
    const uint8_t function[] = {configuration, setup->full_current[0]};
    uint8_t on_bits[LINES * SLOTS / 8] = {0};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        on_bits[dot / 8] |= (uint8_t)((setup->wanted_na[dot] != 0) << dot % 8);
    }
    dwk_setup_write(setup, LED_ON_OFF, on_bits, sizeof on_bits);
    dwk_setup_write(setup, PULL_UP_SELECTION, &setup->options[PULL_UP], 2);
    dwk_setup_write(setup, CONFIGURATION, function, setup->is_hybrid ? 1 : 2);
}

static void set_up(dwk_setup *setup)
{
    const uint8_t *chosen = setup->options;
    const uint8_t running = (uint8_t)(chosen[SYNC] << SYNC_SHIFT | SSD);
    const uint32_t pfs = setup->type->option_count > PWM_FREQUENCY ? chosen[PWM_FREQUENCY] : 0;
    setup->lines = LINES;
    setup->full_duty = FULL_DUTY;
    setup->gives_clock = chosen[SYNC] == SYNC_MASTER;
    setup->takes_clock = chosen[SYNC] == SYNC_FOLLOWER;
    setup->registers = (dwk_registers){.duty = PWM,
                                       .duty_size = 1,
                                       .current = GLOBAL_CURRENT,
                                       .current_dots = 1,
                                       .current_count = 1,
                                       .current_least = 1};
    choose_current(setup);

    /* Its soft reset is a read, which a port need not be able to do. */
    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, CONFIGURATION, 0, 2);
    dwk_setup_fill(setup, PWM, 0, setup->chip.dot_count);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    refresh(setup, (uint8_t)(running | pfs << PFS_SHIFT));

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, CONFIGURATION, 0, 1);

    /* At the default PWM frequency, and on a clock of its own if it follows another's. */
    const uint8_t testing = setup->takes_clock ? SSD : running;
    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    dwk_setup_write(setup, CONFIGURATION, (const uint8_t[]){testing, TEST_GCC}, 2);
    dwk_setup_fill(setup, CONFIGURATION, testing | OSD, 1);
    dwk_setup_wait(setup, TEST_US);
    dwk_setup_read_faults(setup, false, LED_OPEN, SLOTS, SLOTS, 0);
    dwk_setup_read_faults(setup, true, LED_SHORT, SLOTS, SLOTS, 0);
}

/* The peak current is 840 V / R x GCC / 256. */
#define MEMBER(number, outputs)                                                                      \
    .name = "is31fl" #number, .help = "12 x " #outputs " dots, 8-bit PWM, one current for all; I2C", \
    .driver = &dwk_driver_is31fl3733, .i2c_hz = 1000000, .max_ua = 42000,                            \
    .resistor_uv = 840000000 / 256 * 255, .resistor_ohms = 20000, .first_address = 0x50,             \
    .last_address = 0x5F, .lines = LINES, .has_colors_across_lines = true, .enable_us = 100,         \
    .options = options, .dot = name_dot, .set_up = set_up

static const dwk_chip_type is31fl3737 = {MEMBER(3737, 12), .option_count = OPTION_COUNT, .address_gap = 4,
                                         .is_current_assumed = true};
static const dwk_chip_type is31fl3736 = {MEMBER(3736, 8), .option_count = PWM_FREQUENCY, .max_mw = 4000,
                                         .next = &is31fl3737};
const dwk_chip_type dwk_type_is31fl3733 = {MEMBER(3733, 16), .alias = "is31fl3733b",
                                           .option_count = OPTION_COUNT, .max_mw = 2560, .next = &is31fl3736};
