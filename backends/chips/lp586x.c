/* LP5860, LP5861, LP5862, LP5864, LP5866 and LP5868: up to 11 x 18 dots, 8- or 16-bit PWM, a current for each
 * dot. The LP5860T, LP5861T and LP5866T differ only in their currents. */
#include "backends/chips/lp586x.h"

#include "backends/setup.h"

enum {
    SPI_WRITE = 0x20,
    CLEAR = 0x0F,
    GLOBAL_LOD = 0x02,
    GLOBAL_LSD = 0x01,
    MODE_AND_FREQUENCY = 0x07 /* of Dev_initial, whose other bits are fixed on the LP5861 */
};

#define COLORS 3U
#define CC_MAX 127U
#define DC_MAX 255U
#define MC_COUNT 8U
#define MC_DEFAULT 3U
#define MAX_UA 50000U
#define T_MAX_UA 100000U
#define CHIP_EN_US 100U
#define TEST_PWM 0x1AU /* detection needs 25, or 6400 in mode 3 */
#define TEST_US 2000U  /* and four scans, of at most 190 us each */

void dwk_lp586x_address(const dwk_chip *chip, dwk_access *access)
{
    if (chip->is_spi) {
        access->header = (uint32_t)access->reg << 6 | (access->is_read ? 0 : SPI_WRITE);
        access->header_size = 2;
    } else {
        access->address |= (uint8_t)(access->reg >> 8 & 3);
        access->header = access->reg;
        access->header_size = 1;
    }
}

const dwk_driver dwk_driver_lp586x = {.id = DWK_DRIVER_ID('l', 'p', '5', '8'), .address = dwk_lp586x_address};

enum {
    MODE,
    PWM_FREQUENCY,
    BLANK_TIME,
    PHASE_SHIFT,
    ON_SHIFT,
    DOWN_DEGHOST,
    UP_DEGHOST,
    COMPENSATION_1,
    COMPENSATION_2,
    COMPENSATION_3,
    REMOVE_OPEN,
    REMOVE_SHORT,
    OPTION_COUNT
};

/* In the order of the registers' values. */
static const char *const modes[] = {"1", "2", "3", NULL};
static const char *const frequencies[] = {"125kHz", "62.5kHz", NULL};
static const char *const blanks[] = {"1us", "0.5us", NULL};
static const char *const strengths[] = {"off", "weak", "medium", "strong", NULL};
static const char *const clamps[] = {"off", "2V", "2.5V", "3V", "ground", NULL};
static const char *const flag[] = {"false", "true", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"mode", modes, 0, "1: 8-bit PWM, shown at once; 2: 8-bit, shown at vsync; 3: 16-bit, shown at vsync"},
    {"pwm_frequency", frequencies, 0, "The PWM frequency"},
    {"blank_time", blanks, 0, "The pause between two scan lines"},
    {"phase_shift", flag, 0, "Staggers the three groups of outputs, against supply ripple"},
    {"on_shift", flag, 0, "Switches the outputs on one clock after their line"},
    {"down_deghost", strengths, 1, "How strongly idle outputs are charged, against ghosting"},
    {"up_deghost", clamps, 2, "How far below VLED idle lines are held, against ghosting"},
    {"compensation_1", strengths, 0, "Low-brightness compensation of CS0, CS3, CS6..."},
    {"compensation_2", strengths, 0, "Low-brightness compensation of CS1, CS4, CS7..."},
    {"compensation_3", strengths, 0, "Low-brightness compensation of CS2, CS5, CS8..."},
    {"remove_open", flag, 0, "Switches off the output of an open LED, so that it lights no others"},
    {"remove_short", flag, 0, "Switches off deghosting on the line of a shorted LED"},
};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)chosen;
    dwk_name_dot(name, "L#-CS#", (const uint32_t[]){dot / OUTPUTS, dot % OUTPUTS});
    return dot < type->lines * OUTPUTS ? dot / OUTPUTS + 1 : 0;
}

/* The three factors of the datasheet's equation 3. */
typedef struct gains {
    uint32_t mc;
    uint8_t cc[COLORS];
} gains;

/* What a value of Maximum_Current means; 0 if the part lacks it. */
static uint32_t maximum_na(const dwk_chip_type *type, uint32_t mc)
{
    static const uint16_t tenths_of_ma[2][MC_COUNT] = {{30, 50, 100, 150, 200, 300, 400, 500},
                                                       {75, 125, 250, 375, 500, 750, 1000}};
    return 100000U * tenths_of_ma[type->max_ua == T_MAX_UA][mc];
}

static uint32_t dot_current(uint64_t top_na, uint32_t cc, uint32_t wanted_na)
{
    const uint64_t dc = (uint64_t)wanted_na * CC_MAX * DC_MAX / (top_na * cc);
    return dc > DC_MAX ? DC_MAX : (uint32_t)dc;
}

static uint32_t peak_na(uint64_t top_na, uint32_t cc, uint32_t dc)
{
    return (uint32_t)(top_na * cc * dc / ((uint64_t)CC_MAX * DC_MAX));
}

/* The sum of a colour group's shortfalls, in millionths. Hybrid dimming needs room below each DC. */
static uint64_t shortfall(const dwk_setup *setup, uint32_t color, uint32_t mc, uint32_t cc)
{
    const uint32_t roomy_dc = 32;
    const uint32_t top_na = maximum_na(setup->type, mc);
    uint64_t sum = 0;
    uint32_t last_na = 0;
    uint64_t term = 0;
    for (uint32_t dot = color; dot < setup->chip.dot_count; dot += COLORS) {
        const uint32_t wanted_na = setup->wanted_na[dot];
        if (wanted_na != 0 && wanted_na != last_na) {
            const uint32_t dc = dot_current(top_na, cc, wanted_na);
            term = UINT64_C(1000000) * (wanted_na - peak_na(top_na, cc, dc)) / wanted_na;
            term += setup->is_hybrid && dc < roomy_dc ? 10000 : 0;
            last_na = wanted_na;
        }
        sum += wanted_na != 0 ? term : 0;
    }
    return sum;
}

/* Of equal answers it takes the lowest MC and CC, which are the most accurate. In modes 2 and 3 an
 * unnoticed reset during set-up can leave the default MC latched, so none lower is used there. */
static gains choose_gains(const dwk_setup *setup)
{
    gains best = {0};
    uint64_t least = UINT64_MAX;
    for (uint32_t mc = setup->options[MODE] == 0 ? 0 : MC_DEFAULT;
         mc < MC_COUNT && maximum_na(setup->type, mc) != 0; mc++) {
        gains tried = {.mc = mc};
        uint64_t total = 0;
        for (uint32_t color = 0; color < COLORS; color++) {
            uint64_t closest = UINT64_MAX;
            for (uint32_t cc = 1; cc <= CC_MAX; cc++) {
                const uint64_t missing = shortfall(setup, color, mc, cc);
                if (missing < closest) {
                    closest = missing;
                    tried.cc[color] = (uint8_t)cc;
                }
            }
            total += closest;
        }
        if (total < least) {
            least = total;
            best = tried;
        }
    }
    return best;
}

/* Hybrid dimming moves each dot's DC. The master brightness alone moves the three CC, which takes fewer
 * bytes, down to where the weakest dot reaches the bottom of the chip's range. Global and group PWM would
 * lose colour, since the chip cuts their product with a dot's duty to 8 bits. */
static void offer_currents(dwk_setup *setup, const uint8_t *cc, const uint8_t *dc)
{
    const uint32_t least_na = setup->type->min_ua * 1000U;
    dwk_registers *registers = &setup->registers;
    registers->current = setup->is_hybrid ? DC : R_CURRENT_SET;
    registers->current_count = setup->is_hybrid ? 0 : COLORS;
    registers->current_dots = registers->current_least = 1;
    for (uint32_t i = 0; i < (setup->is_hybrid ? setup->chip.dot_count : COLORS); i++) {
        setup->full_current[i] = setup->is_hybrid ? dc[i] : cc[i];
    }
    for (uint32_t dot = 0; dot < setup->chip.dot_count && !setup->is_hybrid; dot++) {
        const uint32_t peak = setup->peak_na[dot];
        const uint32_t least = peak == 0          ? 0
                               : peak <= least_na ? CC_MAX
                                                  : (cc[dot % COLORS] * least_na + peak - 1) / peak;
        registers->current_least =
            (uint8_t)(least > registers->current_least ? least : registers->current_least);
    }
}

static void enable(dwk_setup *setup, bool on)
{
    dwk_setup_fill(setup, CHIP_EN, on, 1);
    dwk_setup_wait(setup, CHIP_EN_US);
}

static void diagnose(dwk_setup *setup, const uint8_t *cc, const uint8_t *dc)
{
    const dwk_registers *registers = &setup->registers;
    dwk_setup_expect(setup, CHIP_EN, UINT8_MAX, 1);
    dwk_setup_fill(setup, PWM_BRI, TEST_PWM, setup->chip.dot_count * (uint32_t)registers->duty_size);
    if (registers->is_latched) {
        dwk_setup_latch(setup);
    }
    dwk_setup_fill(setup, GLOBAL_BRI, UINT8_MAX, 1 + GROUPS);
    dwk_setup_write(setup, R_CURRENT_SET, cc, COLORS);
    dwk_setup_write(setup, DC, dc, setup->chip.dot_count);
    if (registers->is_latched) {
        dwk_setup_latch(setup);
    }
    dwk_setup_fill(setup, LOD_CLEAR, CLEAR, 2);
    dwk_setup_wait(setup, TEST_US);
    dwk_setup_read_faults(setup, false, DOT_LOD, OUTPUTS, 24, 0);
    dwk_setup_read_faults(setup, true, DOT_LSD, OUTPUTS, 24, 0);
}

static void set_up(dwk_setup *setup)
{
    const uint8_t *chosen = setup->options;
    const bool is_16_bit = chosen[MODE] == 2;
    setup->is_hybrid = setup->is_hybrid && !is_16_bit; /* its duty alone is finer than hybrid 8-bit */
    setup->registers =
        (dwk_registers){.duty = PWM_BRI, .duty_size = is_16_bit ? 2 : 1, .is_latched = chosen[MODE] != 0};
    const gains gain = choose_gains(setup);
    const uint32_t top_na = maximum_na(setup->type, gain.mc);
    uint8_t dc[MOST_LINES * OUTPUTS] = {0};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        dc[dot] = (uint8_t)dot_current(top_na, gain.cc[dot % COLORS], setup->wanted_na[dot]);
        setup->peak_na[dot] = peak_na(top_na, gain.cc[dot % COLORS], dc[dot]);
    }
    offer_currents(setup, gain.cc, dc);
    const uint32_t clamp = chosen[UP_DEGHOST];
    const uint8_t config[] = {
        (uint8_t)(setup->lines << 3 | chosen[MODE] << 1 | chosen[PWM_FREQUENCY]),
        (uint8_t)(chosen[BLANK_TIME] << 3 | chosen[PHASE_SHIFT] << 1 | chosen[ON_SHIFT]),
        (uint8_t)(chosen[COMPENSATION_3] << 6 | chosen[COMPENSATION_2] << 4 | chosen[COMPENSATION_1] << 2 |
                  chosen[REMOVE_OPEN] << 1 | chosen[REMOVE_SHORT]),
        (uint8_t)((uint32_t)chosen[DOWN_DEGHOST] << 6 | (clamp != 0 ? (clamp - 1) << 4 | 1 : 0) |
                  gain.mc << 1),
    };

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, RESET, UINT8_MAX, 1);

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    enable(setup, true);
    dwk_setup_write(setup, DEV_INITIAL, config, sizeof config);
    if (setup->registers.is_latched) {
        enable(setup, false);
        enable(setup, true);
    }
    dwk_setup_write(setup, R_CURRENT_SET, gain.cc, COLORS);
    if (setup->is_hybrid) {
        dwk_setup_fill(setup, DC, 0, setup->chip.dot_count);
    } else {
        dwk_setup_write(setup, DC, dc, setup->chip.dot_count);
    }

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, CHIP_EN, UINT8_MAX, 1);
    if (setup->registers.is_latched) {
        dwk_setup_expect(setup, DEV_INITIAL, setup->type->lines == 1 ? MODE_AND_FREQUENCY : UINT8_MAX,
                         config[0]);
        dwk_setup_expect(setup, DEV_CONFIG3, UINT8_MAX, config[3]);
    }
    dwk_setup_read_led_faults(setup, FAULT_STATE, GLOBAL_LOD, GLOBAL_LSD);

    /* A reset ends in standby too. The datasheet leaves open whether standby would take the one at waking. */
    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, RESET, UINT8_MAX, 1);

    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    diagnose(setup, gain.cc, dc);
}

#define MEMBER(number, line_count, most_ua, next_member)                                            \
    {                                                                                               \
        .name = "lp" #number,                                                                       \
        .help = #line_count " x 18 dots, 8- or 16-bit PWM, a current for each dot; I2C or SPI",     \
        .driver = &dwk_driver_lp586x, .next = (next_member), .i2c_hz = 1000000, .spi_hz = 12000000, \
        .max_ua = (most_ua), .min_ua = 100, .max_mw = 3980, .broadcast_address = 0x54,              \
        .first_address = 0x40, .last_address = 0x4C, .address_step = 4, .lines = (line_count),      \
        .enable_us = 500, .vsync_us = 200, .power_us = 500, .options = options,                     \
        .option_count = OPTION_COUNT, .dot = name_dot, .set_up = set_up,                            \
    }

static const dwk_chip_type lp5866t = MEMBER(5866t, 6, T_MAX_UA, NULL);
static const dwk_chip_type lp5861t = MEMBER(5861t, 1, T_MAX_UA, &lp5866t);
static const dwk_chip_type lp5860t = MEMBER(5860t, 11, T_MAX_UA, &lp5861t);
static const dwk_chip_type lp5868 = MEMBER(5868, 8, MAX_UA, &lp5860t);
static const dwk_chip_type lp5866 = MEMBER(5866, 6, MAX_UA, &lp5868);
static const dwk_chip_type lp5864 = MEMBER(5864, 4, MAX_UA, &lp5866);
static const dwk_chip_type lp5862 = MEMBER(5862, 2, MAX_UA, &lp5864);
static const dwk_chip_type lp5861 = MEMBER(5861, 1, MAX_UA, &lp5862);
const dwk_chip_type dwk_type_lp586x = MEMBER(5860, 11, MAX_UA, &lp5861);
