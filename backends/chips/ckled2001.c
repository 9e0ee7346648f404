/* CKLED2001, also sold as SNLED27351: 12 x 16 dots, 8-bit PWM, a current for each line. */
#include <dotwick/chip.h>

/* The page is the high byte. */
enum {
    LED_CONTROL = 0x000,
    LED_OPEN = 0x018,
    LED_SHORT = 0x030,
    PWM = 0x100,
    SHUT_DOWN = 0x300,
    ID = 0x311,
    THERMAL = 0x312,
    PDU = 0x313, /* then scan phase and the two slew rate registers */
    OPEN_SHORT_ENABLE = 0x317,
    OPEN_SHORT_DUTY = 0x318,
    OPEN_SHORT_FLAG = 0x319,
    SOFTWARE_SLEEP = 0x31A,
    CURRENT_STEP = 0x400
};

enum {
    COMMAND = 0xFD,
    SPI_PATTERN = 0x20,
    SPI_READ = 0x80,
    SSD_NORMAL = 0x01,
    TDF = 0x08,
    PDP_EN = 0x04,
    OPEN_TEST = 0x80,
    SHORT_TEST = 0x40,
    SLEEP = 0x02
};

#define LINES 12U
#define OUTPUTS 16U
#define STEP_NA 157000U
#define LEAST_STEP 3U /* steps 1 to 3 all give 0.47 mA */
#define LEAST_NA 470000U
#define WAKE_US 128U
#define SHUT_DOWN_US 16U
#define TEST_DUTY 16U
#define TEST_US 2000U /* a scan of all lines takes 419 us */

static void address(const dwk_chip *chip, dwk_access *access)
{
    access->header = access->reg;
    if (chip->is_spi) {
        access->header |= (uint32_t)(access->is_read ? SPI_READ | SPI_PATTERN : SPI_PATTERN) << 8;
        access->header_size = 2;
    } else {
        access->page = (uint16_t)(COMMAND << 8 | access->reg >> 8);
        access->header_size = 1;
    }
}

const dwk_driver dwk_driver_ckled2001 = {.id = DWK_DRIVER_ID('c', 'k', 'l', 'd'), .address = address};

enum {
    PULL_DOWN,
    PULL_UP,
    SLEW_RATE,
    PHASE_DELAY,
    OPTION_COUNT
};

/* In the order of the registers' bits. */
static const char *const pulls[] = {"off", "scan", "latch", "always", NULL};
static const char *const slews[] = {"off", "sink", "source", "both", NULL};
static const char *const flag[] = {"false", "true", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"pull_down", pulls, 3, "When the CS outputs are pulled down, against ghosting"},
    {"pull_up", pulls, 3, "When the SW lines are pulled up, against ghosting"},
    {"slew_rate", slews, 3, "Which outputs switch slowly, against noise"},
    {"phase_delay", flag, 1, "Staggers the outputs' PWM, against supply ripple"},
};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "SW#-CS#", (const uint32_t[]){dot / OUTPUTS + 1, dot % OUTPUTS + 1});
    return dot < LINES * OUTPUTS ? dot / OUTPUTS + 1 : 0;
}

/* A line gets the highest step that passes none of its dots' currents. */
static void choose_currents(dwk_setup *setup)
{
    for (uint32_t first = 0; first < setup->lines * OUTPUTS; first += OUTPUTS) {
        uint32_t lowest_na = UINT32_MAX;
        for (uint32_t dot = first; dot < first + OUTPUTS; dot++) {
            if (setup->wanted_na[dot] != 0 && setup->wanted_na[dot] < lowest_na) {
                lowest_na = setup->wanted_na[dot];
            }
        }
        if (lowest_na == UINT32_MAX || lowest_na < LEAST_NA) {
            continue;
        }
        uint32_t step = lowest_na / STEP_NA;
        step = step < LEAST_STEP ? LEAST_STEP : step > UINT8_MAX ? UINT8_MAX : step;
        setup->full_current[first / OUTPUTS] = (uint8_t)step;
        for (uint32_t dot = first; dot < first + OUTPUTS; dot++) {
            setup->peak_na[dot] = step == LEAST_STEP ? LEAST_NA : step * STEP_NA;
        }
    }
}

static void write_currents(dwk_setup *setup)
{
    if (setup->is_hybrid) {
        dwk_setup_fill(setup, CURRENT_STEP, 0, setup->lines);
    } else {
        dwk_setup_write(setup, CURRENT_STEP, setup->full_current, setup->lines);
    }
}

/* A reset may come unnoticed between any two writes, and brings 32 mA. With the currents written on both
 * sides of the switching on, it leaves the chip either off or set right. */
static void refresh(dwk_setup *setup)
{
    const uint8_t *chosen = setup->options;
    const uint32_t down = chosen[PULL_DOWN];
    const uint32_t up = chosen[PULL_UP];
    const uint8_t function[] = {
        (uint8_t)((down & 2) << 6 | (down & 1) << 5 | (up & 2) << 2 | (up & 1) << 1),
        (uint8_t)(LINES - setup->lines),
        chosen[PHASE_DELAY] ? PDP_EN : 0,
        (uint8_t)(chosen[SLEW_RATE] << 6),
    };
    uint8_t enables[LINES * OUTPUTS / 8] = {0};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        enables[dot / 8] |= (uint8_t)((setup->wanted_na[dot] != 0) << dot % 8);
    }
    write_currents(setup);
    dwk_setup_fill(setup, SHUT_DOWN, SSD_NORMAL, 1);
    dwk_setup_wait(setup, WAKE_US);
    dwk_setup_write(setup, PDU, function, sizeof function);
    write_currents(setup);
    dwk_setup_write(setup, LED_CONTROL, enables, sizeof enables);
}

static void test(dwk_setup *setup, uint8_t which, uint32_t results)
{
    dwk_setup_fill(setup, OPEN_SHORT_FLAG, 0, 1);
    dwk_setup_fill(setup, OPEN_SHORT_ENABLE, which, 1);
    dwk_setup_fill(setup, OPEN_SHORT_DUTY, TEST_DUTY, 1);
    dwk_setup_wait(setup, TEST_US);
    dwk_setup_expect(setup, OPEN_SHORT_FLAG, which, which);
    dwk_setup_read_faults(setup, which == SHORT_TEST, results, OUTPUTS, OUTPUTS, 0);
}

static void set_up(dwk_setup *setup)
{
    choose_currents(setup);
    setup->registers = (dwk_registers){.duty = PWM,
                                       .duty_size = 1,
                                       .current = CURRENT_STEP,
                                       .current_dots = OUTPUTS,
                                       .current_least = LEAST_STEP};

    /* Any clock edge ends software sleep, so it is of no use on a shared bus. */
    const bool sleeps = setup->is_alone && !setup->has_enable;

    dwk_setup_task(setup, DWK_TASK_START);
    if (sleeps) {
        dwk_setup_poke(setup, SHUT_DOWN, 0);
        dwk_setup_wait(setup, WAKE_US);
    }
    dwk_setup_fill(setup, SHUT_DOWN, 0, 1);
    dwk_setup_fill(setup, SOFTWARE_SLEEP, 0, 1);
    dwk_setup_fill(setup, LED_CONTROL, 0, LINES * OUTPUTS / 8);
    dwk_setup_fill(setup, PWM, 0, setup->chip.dot_count);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    refresh(setup);

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, SHUT_DOWN, UINT8_MAX, SSD_NORMAL);
    dwk_setup_read_heat(setup, THERMAL, TDF);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, SHUT_DOWN, 0, 1);
    dwk_setup_wait(setup, SHUT_DOWN_US);
    if (sleeps) {
        dwk_setup_fill(setup, SOFTWARE_SLEEP, SLEEP, 1);
    }

    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    dwk_setup_expect(setup, SHUT_DOWN, UINT8_MAX, SSD_NORMAL);
    dwk_setup_read_id(setup, ID);
    dwk_setup_read_heat(setup, THERMAL, TDF);
    dwk_setup_fill(setup, PWM, 0, setup->chip.dot_count);
    dwk_setup_write(setup, CURRENT_STEP, setup->full_current, setup->lines);
    test(setup, OPEN_TEST, LED_OPEN);
    test(setup, SHORT_TEST, LED_SHORT);
}

const dwk_chip_type dwk_type_ckled2001 = {
    .name = "ckled2001",
    .alias = "snled27351",
    .help = "12 x 16 dots, 8-bit PWM, a current for each line; I2C or SPI",
    .driver = &dwk_driver_ckled2001,
    .i2c_hz = 400000,
    .spi_hz = 4000000,
    .max_ua = UINT8_MAX * STEP_NA / 1000,
    .first_address = 0x74,
    .last_address = 0x77,
    .lines = LINES,
    .has_current_per_line = true,
    .enable_us = WAKE_US,
    .reset_us = 300,
    .reboot_us = 20000,
    .options = options,
    .option_count = OPTION_COUNT,
    .dot = name_dot,
    .set_up = set_up,
    .spi_read_hz = 3000000, /* MISO takes 125 ns, which is all of half a period at 4 MHz */
};
