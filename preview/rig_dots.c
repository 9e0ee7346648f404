/* Looks at a rig's dots, and sets the conditions that its chips are in. */
#include "preview/rig_parts.h"

#include <math.h>

/* The chip that a dot is wired to, with its cell there; or NULL. */
static const dwk_rig_chip *chip_of(const dwk_rig *rig, uint32_t led, unsigned dot, uint32_t *cell)
{
    *cell = (uint32_t)rig->leds[led].cells[dot];
    return rig->leds[led].cells[dot] < 0 ? NULL : &rig->chips[rig->board->leds[led].chip];
}

static dwk_emulator_dot measure(const dwk_rig *rig, uint32_t led, unsigned dot)
{
    uint32_t cell;
    const dwk_rig_chip *chip = chip_of(rig, led, dot, &cell);
    return chip ? dwk_emulator_get_dot(chip->emulator, cell) : (dwk_emulator_dot){0};
}

static double light_of(const dwk_rig_chip *chip, uint32_t cell)
{
    dwk_emulator_dot dot = dwk_emulator_get_dot(chip->emulator, cell);
    if (dot.is_shorted) {
        return 0;
    }
    return chip->full_average_ma[cell] > 0 ? dot.average_ma / chip->full_average_ma[cell] : dot.duty;
}

double dwk_rig_dot_light(const dwk_rig *rig, uint32_t led, unsigned dot)
{
    uint32_t cell;
    const dwk_rig_chip *chip = chip_of(rig, led, dot, &cell);
    return chip && chip->full_average_ma[cell] > 0 ? light_of(chip, cell) : 0;
}

void dwk_rig_light(const dwk_rig *rig, dwk_color *colors)
{
    for (uint32_t led = 0; led < rig->board->led_count; led++) {
        double white = dwk_rig_dot_light(rig, led, DWK_DOT_W);
        uint16_t channels[3];
        for (unsigned dot = DWK_DOT_R; dot <= DWK_DOT_B; dot++) {
            channels[dot] = (uint16_t)lround(fmin(dwk_rig_dot_light(rig, led, dot) + white, 1) * UINT16_MAX);
        }
        colors[led] = (dwk_color){channels[DWK_DOT_R], channels[DWK_DOT_G], channels[DWK_DOT_B], UINT16_MAX};
    }
}

double dwk_rig_dot_ma(const dwk_rig *rig, uint32_t led, unsigned dot)
{
    return measure(rig, led, dot).average_ma;
}

double dwk_rig_dot_peak_ma(const dwk_rig *rig, uint32_t led, unsigned dot)
{
    return measure(rig, led, dot).peak_ma;
}

double dwk_rig_total_ma(const dwk_rig *rig)
{
    double total_ma = 0;
    for (uint32_t led = 0; led < rig->board->led_count; led++) {
        for (unsigned dot = 0; dot < DWK_DOT_COUNT; dot++) {
            total_ma += dwk_rig_dot_ma(rig, led, dot);
        }
    }
    return total_ma;
}

void dwk_rig_dot_registers(const dwk_rig *rig, uint32_t led, unsigned dot, char *text, size_t size)
{
    uint32_t cell;
    const dwk_rig_chip *chip = chip_of(rig, led, dot, &cell);
    if (chip) {
        dwk_emulator_describe(chip->emulator, cell, text, size);
    } else if (size) {
        text[0] = '\0';
    }
}

dwk_rig_cell dwk_rig_matrix_size(const dwk_rig *rig, uint32_t chip)
{
    dwk_emulator_shape shape = dwk_emulator_get_shape(rig->chips[chip].emulator);
    return (dwk_rig_cell){shape.rows, shape.columns};
}

bool dwk_rig_is_folded(const dwk_rig *rig, uint32_t chip)
{
    return dwk_emulator_is_folded(rig->chips[chip].emulator);
}

bool dwk_rig_dot_cell(const dwk_rig *rig, uint32_t led, unsigned dot, dwk_rig_cell *cell)
{
    uint32_t index;
    const dwk_rig_chip *chip = chip_of(rig, led, dot, &index);
    if (!chip) {
        return false;
    }
    dwk_emulator_shape shape = dwk_emulator_get_shape(chip->emulator);
    *cell = (dwk_rig_cell){index / shape.columns, index % shape.columns};
    return cell->row < shape.rows;
}

static uint32_t index_of(const dwk_rig *rig, uint32_t chip, dwk_rig_cell cell)
{
    return cell.row * dwk_rig_matrix_size(rig, chip).column + cell.column;
}

double dwk_rig_cell_light(const dwk_rig *rig, uint32_t chip, dwk_rig_cell cell)
{
    return fmin(light_of(&rig->chips[chip], index_of(rig, chip, cell)), 1);
}

bool dwk_rig_cell_written(const dwk_rig *rig, uint32_t chip, dwk_rig_cell cell)
{
    return dwk_emulator_was_written(rig->chips[chip].emulator, index_of(rig, chip, cell));
}

void dwk_rig_mark(dwk_rig *rig)
{
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        dwk_emulator_mark(rig->chips[i].emulator);
    }
}

void dwk_rig_set_sound(dwk_rig *rig, double level)
{
    for (size_t i = 0; i < rig->board->chip_count; i++) {
        dwk_emulator_set_sound(rig->chips[i].emulator, level);
    }
}

bool dwk_rig_interrupts(const dwk_rig *rig, uint32_t chip)
{
    return dwk_emulator_interrupts(rig->chips[chip].emulator);
}

void dwk_rig_reset_chip(dwk_rig *rig, uint32_t chip)
{
    dwk_emulator_brown_out(rig->chips[chip].emulator);
}

void dwk_rig_set_fault(dwk_rig *rig, uint32_t led, unsigned dot, dwk_emulator_fault fault)
{
    uint32_t cell;
    const dwk_rig_chip *chip = chip_of(rig, led, dot, &cell);
    if (chip) {
        dwk_emulator_set_fault(chip->emulator, cell, fault);
    }
}

void dwk_rig_set_temperature(dwk_rig *rig, uint32_t chip, double celsius)
{
    dwk_emulator_set_temperature(rig->chips[chip].emulator, celsius);
}
