/* AN32183A: 9 x 9 dots, 8-bit PWM, a 4-bit current for each dot. */
#include "backends/chips/an32183a.h"

void dwk_an32183a_address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip;
    access->header = access->reg;
    access->header_size = 1;
}

const dwk_driver dwk_driver_an32183a = {.id = DWK_DRIVER_ID('a', 'n', '8', '3'),
                                        .address = dwk_an32183a_address};

static const char *const flag[] = {"false", "true", NULL};

static const dwk_chip_option options[OPTION_COUNT] = {
    {"deghost", flag, 1, "Discharges the pins between scan lines, against ghosting"},
    DWK_PANASONIC_CLOCK_OPTIONS,
};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "@#", (const uint32_t[]){dot / SIDE, dot % SIDE + 1});
    return dot < DOTS ? dot % SIDE + 1 : 0;
}

static uint32_t brightness(uint32_t imax, uint32_t wanted_na)
{
    const uint32_t steps = wanted_na / (STEP_NA * (imax + 1));
    return steps > BRT_MAX ? BRT_MAX : steps;
}

/* The IMAX that falls least short. Of equals the lowest, which leaves the most steps for hybrid dimming. */
static uint32_t choose_imax(const dwk_setup *setup)
{
    uint32_t best = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t imax = 0; imax < IMAX_COUNT; imax++) {
        uint64_t sum = 0;
        for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
            const uint32_t wanted_na = setup->wanted_na[dot];
            if (wanted_na != 0) {
                const uint32_t peak_na = brightness(imax, wanted_na) * STEP_NA * (imax + 1);
                sum += UINT64_C(1000000) * (wanted_na - peak_na) / wanted_na * (peak_na == 0 ? DOTS : 1);
            }
        }
        if (sum < least) {
            least = sum;
            best = imax;
        }
    }
    return best;
}

static void fix_pins(dwk_setup *setup)
{
    const uint32_t masks[] = {setup->constant_pins, setup->pins_on, setup->pins_off};
    for (uint32_t i = 0; i < 3; i++) {
        if (masks[i] != 0) {
            dwk_setup_write(setup, CONSTX + 2 * i,
                            (const uint8_t[]){masks[i] & 0x3F, (uint8_t)(masks[i] >> 6)}, 2);
        }
    }
}

/* A soft reset would stop the clock under its followers, so each register is cleared by itself. */
static void reset_around_clock(dwk_setup *setup, uint8_t off)
{
    dwk_setup_fill(setup, POWERCNT, OSCEN, 1);
    dwk_setup_fill(setup, MTXON, off, 1);
    dwk_setup_fill(setup, RST, RAMRST, 1);
    dwk_setup_fill(setup, PWMEN, 0, 2 * (MLDEN - PWMEN));
    dwk_setup_fill(setup, MLDMODE, 0, MLDCOM - MLDMODE);
    dwk_setup_fill(setup, MLDCOM, MLDCOM_RESET, 1);
}

static void set_up(dwk_setup *setup)
{
    setup->registers = (dwk_registers){.duty = DT,
                                       .duty_size = 1,
                                       .current = BRT,
                                       .current_dots = 1,
                                       .current_least = 1,
                                       .current_shift = BRT_SHIFT};
    dwk_panasonic_configure(setup, setup->options[CLOCK], setup->options[CLOCK_RATE]);
    setup->full_duty = DWK_ONE / 256 * 255;
    const uint32_t imax = choose_imax(setup);
    const uint8_t off = (uint8_t)(IMAX_RESERVED | imax << 1);
    uint8_t enables[(DOTS + 7) / 8] = {0};
    uint8_t currents[DOTS] = {0};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        const uint32_t steps = brightness(imax, setup->wanted_na[dot]);
        setup->full_current[dot] = (uint8_t)steps;
        setup->peak_na[dot] = steps * STEP_NA * (imax + 1);
        enables[dot / 8] |= (uint8_t)((steps != 0) << dot % 8);
        currents[dot] = setup->is_hybrid ? 0 : (uint8_t)(steps << BRT_SHIFT);
    }

    dwk_setup_task(setup, DWK_TASK_START);
    if (setup->gives_clock) {
        reset_around_clock(setup, off);
    } else {
        dwk_setup_fill(setup, RST, RAMRST | SRST, 1);
    }

    /* A dot with a current and no PWM bit is fully on. A reset may come unnoticed between any two writes,
     * so the bits are written on both sides of the switching on. */
    dwk_setup_task(setup, DWK_TASK_REFRESH);
    dwk_setup_write(setup, PWMEN, enables, (setup->chip.dot_count + 7U) / 8);
    dwk_setup_fill(setup, MTXON, off | ON, 1);
    dwk_setup_write(setup, PWMEN, enables, (setup->chip.dot_count + 7U) / 8);
    dwk_setup_fill(setup, OPTION, (uint8_t)((setup->options[DEGHOST] ? ZPDEN : 0) | setup->options[CLOCK]),
                   1);
    dwk_setup_fill(setup, SCANSET, (uint8_t)(setup->lines - 1), 1);
    fix_pins(setup);
    dwk_setup_write(setup, BRT, currents, setup->chip.dot_count);

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, MTXON, UINT8_MAX, off | ON);

    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    dwk_setup_expect(setup, MTXON, UINT8_MAX, off | ON);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, MTXON, off, 1);
    dwk_setup_fill(setup, POWERCNT, 0, setup->gives_clock);
}

const dwk_chip_type dwk_type_an32183a = {
    .name = "an32183a",
    .help = "9 x 9 dots, 8-bit PWM, a current for each dot; I2C",
    .driver = &dwk_driver_an32183a,
    .i2c_hz = 1000000,
    .max_ua = 60000,
    .first_address = 0x5C,
    .last_address = 0x5F,
    .lines = SIDE,
    .is_cross_plexed = true,
    .reset_us = 1000,
    .reboot_us = 5000,
    .power_us = 5000,
    .options = options,
    .option_count = OPTION_COUNT,
    .dot = name_dot,
    .set_up = set_up,
    .max_mw = 740,
};
