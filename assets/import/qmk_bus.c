/* The clocks at which QMK runs a keyboard's buses. */
#include "assets/import/qmk_chips.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define FAST_HZ 400000
#define STANDARD_HZ 100000

/* What an I2C clock's edges add to its period. With it, QMK's own timing gives the 400 kHz that it is meant
 * to.
 */
#define EDGES_S 150e-9

typedef enum i2c_setting {
    BY_F_SCL,
    BY_CLOCK_SPEED,
    BY_TIMINGR
} i2c_setting;

typedef struct processor {
    const char *prefix;
    i2c_setting setting;
    int i2c_hz; /* if the keyboard says nothing */
    double usual_mhz;
    bool has_slow_spi; /* all but SPI1 run from half the processor's clock */
} processor;

/* The first that matches. */
static const processor processors[] = {
    {"atmega", BY_F_SCL, FAST_HZ, 16, false},
    {"at90", BY_F_SCL, FAST_HZ, 16, false},
    {"RP2040", BY_CLOCK_SPEED, FAST_HZ, 125, false},
    {"STM32F0", BY_TIMINGR, 0, 48, false},
    {"STM32F1", BY_CLOCK_SPEED, STANDARD_HZ, 72, true},
    {"STM32F3", BY_TIMINGR, 0, 72, true},
    {"STM32F4", BY_CLOCK_SPEED, STANDARD_HZ, 84, true},
    {"STM32G0", BY_TIMINGR, 0, 64, false},
    {"STM32G4", BY_TIMINGR, 0, 170, false},
    {"STM32L4", BY_TIMINGR, 0, 80, false},
    {"WB32", BY_CLOCK_SPEED, STANDARD_HZ, 96, false},
    {"MK", BY_CLOCK_SPEED, STANDARD_HZ, 72, false},
    {"GD32V", BY_CLOCK_SPEED, STANDARD_HZ, 96, true},
    {"AT32", BY_CLOCK_SPEED, STANDARD_HZ, 144, true},
    {"", BY_CLOCK_SPEED, FAST_HZ, 16, false},
};

static const processor *processor_of(const dwk_qmk *qmk)
{
    static const char *const boards[][2] = {{"promicro", "atmega"},        {"elite_c", "atmega"},
                                            {"proton_c", "STM32F3"},       {"bluepill", "STM32F1"},
                                            {"blackpill_f401", "STM32F4"}, {"blackpill_f411", "STM32F4"}};
    const char *name = dwk_qmk_setting(qmk, NULL, "processor", "MCU");
    const char *board = dwk_qmk_setting(qmk, NULL, "development_board", "DEVELOPMENT_BOARD");
    for (size_t i = 0; i < DWK_COUNT(boards) && !*name; i++) {
        name = strcmp(board, boards[i][0]) == 0 ? boards[i][1] : name;
    }
    const processor *found = processors;
    while (strncasecmp(name, found->prefix, strlen(found->prefix)) != 0) {
        found++;
    }
    return found;
}

bool dwk_qmk_is_avr(const dwk_qmk *qmk)
{
    return processor_of(qmk)->setting == BY_F_SCL;
}

static int define(dwk_qmk *qmk, const char *name, int min, int max, int fallback)
{
    return dwk_qmk_number(qmk, dwk_c_macro_value(&qmk->source, name), min, max, fallback);
}

uint32_t dwk_qmk_i2c_hz(dwk_qmk *qmk)
{
    const processor *cpu = processor_of(qmk);
    if (cpu->setting != BY_TIMINGR) {
        return (uint32_t)define(qmk, cpu->setting == BY_F_SCL ? "F_SCL" : "I2C1_CLOCK_SPEED", 1000, 5000000,
                                cpu->i2c_hz);
    }
    const int clocks =
        (define(qmk, "I2C1_TIMINGR_PRESC", 0, 15, 0) + 1) *
        (define(qmk, "I2C1_TIMINGR_SCLH", 0, 255, 38) + define(qmk, "I2C1_TIMINGR_SCLL", 0, 255, 129) + 2);
    const double hz = 1 / (clocks / (cpu->usual_mhz * 1e6) + EDGES_S);
    return (uint32_t)(round(hz / 1e4) * 1e4);
}

uint32_t dwk_qmk_spi_hz(dwk_qmk *qmk, int divisor)
{
    const processor *cpu = processor_of(qmk);
    const dwk_yaml *driver = dwk_c_macro_value(&qmk->source, "SPI_DRIVER");
    const bool is_slow = cpu->has_slow_spi && !(driver && strcmp(driver->text, "SPID1") == 0);
    return (uint32_t)(cpu->usual_mhz * 1e6 / (is_slow ? 2 : 1) / divisor);
}
