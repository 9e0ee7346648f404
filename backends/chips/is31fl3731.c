/* IS31FL3731: two charlieplexed matrices of 9 x 8 dots, 8-bit PWM. Only its resistor sets the current. */
#include <dotwick/chip.h>

/* The page is the high byte. Pages 0 to 7 are frames, of which the first is shown. */
enum {
    LED_CONTROL = 0x000, /* then the blink bits */
    PWM = 0x024,
    FRAME_SIZE = 0x0B4,
    CONFIGURATION = 0xB00,  /* then the frame to show */
    DISPLAY_OPTION = 0xB05, /* then audio synchronisation */
    BREATH_CONTROL_2 = 0xB09,
    SHUTDOWN = 0xB0A,
    AUDIO_ADC_RATE = 0xB0C
};

enum {
    COMMAND = 0xFD,
    SSD_NORMAL = 0x01,
    MARK = 0x5A /* for the ADC's rate, which picture mode does not use */
};

#define LINES 9U
#define OUTPUTS 16U
#define FRAMES 8U

static void address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip;
    access->page = (uint16_t)(COMMAND << 8 | access->reg >> 8);
    access->header = access->reg;
    access->header_size = 1;
}

const dwk_driver dwk_driver_is31fl3731 = {.id = DWK_DRIVER_ID('i', 's', '3', '1'), .address = address};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "C#-#", (const uint32_t[]){dot / OUTPUTS + 1, dot % OUTPUTS + 1});
    return dot < LINES * OUTPUTS ? dot / OUTPUTS + 1 : 0;
}

/* A loss of power leaves rubbish in the frames, so the whole picture is written before the chip is switched
 * on. The mark comes before both, and shows the probe that no loss came between them. */
static void refresh(dwk_setup *setup)
{
    uint8_t bits[PWM] = {0};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        bits[dot / 8] |= (uint8_t)((setup->wanted_na[dot] != 0) << dot % 8);
    }
    dwk_setup_fill(setup, AUDIO_ADC_RATE, MARK, 1);
    dwk_setup_write(setup, LED_CONTROL, bits, sizeof bits);
    dwk_setup_fill(setup, PWM, 0, setup->chip.dot_count);
    dwk_setup_fill(setup, CONFIGURATION, 0, 2);
    dwk_setup_fill(setup, DISPLAY_OPTION, 0, 2);
    dwk_setup_write(setup, BREATH_CONTROL_2, (const uint8_t[]){0, SSD_NORMAL}, 2);
}

static void set_up(dwk_setup *setup)
{
    setup->lines = LINES;
    setup->full_duty = DWK_ONE / 256 * 255 * LINES * 10 / 105; /* a dot's mean is 1/10.5 of its peak */
    setup->registers = (dwk_registers){.duty = PWM, .duty_size = 1};
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        setup->peak_na[dot] = setup->max_na;
    }

    dwk_setup_task(setup, DWK_TASK_START);
    dwk_setup_fill(setup, SHUTDOWN, 0, 1);
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        dwk_setup_fill(setup, frame << 8, 0, FRAME_SIZE);
    }

    dwk_setup_task(setup, DWK_TASK_REFRESH);
    refresh(setup);

    dwk_setup_task(setup, DWK_TASK_PROBE);
    dwk_setup_expect(setup, SHUTDOWN, UINT8_MAX, SSD_NORMAL);
    dwk_setup_expect(setup, AUDIO_ADC_RATE, UINT8_MAX, MARK);

    dwk_setup_task(setup, DWK_TASK_SLEEP);
    dwk_setup_fill(setup, SHUTDOWN, 0, 1);

    dwk_setup_task(setup, DWK_TASK_DIAGNOSE);
    dwk_setup_expect(setup, SHUTDOWN, UINT8_MAX, SSD_NORMAL);
}

const dwk_chip_type dwk_type_is31fl3731 = {
    .name = "is31fl3731",
    .help = "9 x 16 dots, 8-bit PWM, a current that its resistor sets; I2C",
    .driver = &dwk_driver_is31fl3731,
    .i2c_hz = 400000,
    .max_ua = 34000,
    .resistor_uv = 64700000 / 10 * 105, /* the mean is 64.7 V / R */
    .resistor_ohms = 20000,
    .has_fixed_current = true,
    .first_address = 0x74,
    .last_address = 0x77,
    .lines = LINES,
    .enable_us = 100,
    .dot = name_dot,
    .set_up = set_up,
};
