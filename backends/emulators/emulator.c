/* What all emulated chips have in common: power, heat, pins, faulty LEDs and complaints. */
#include "backends/emulators/model.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROOM_CELSIUS 25

static size_t state_size(const dwk_emulator_model *model, const dwk_emulator_setup *setup)
{
    const size_t size = model->size + (model->tail_size ? model->tail_size(setup) : 0);
    return (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

size_t dwk_emulator_size(const dwk_emulator_setup *setup)
{
    const dwk_emulator_model *model = dwk_emulator_find_model(setup->type);
    return state_size(model, setup) +
           model->shape(setup).cells * (sizeof(double) + sizeof(dwk_emulator_fault) + sizeof(bool));
}

dwk_emulator *dwk_emulator_open(void *memory, const dwk_emulator_setup *setup)
{
    dwk_emulator *chip = memory;
    const dwk_emulator_model *model = dwk_emulator_find_model(setup->type);
    memset(memory, 0, dwk_emulator_size(setup));
    *chip = (dwk_emulator){.model = model,
                           .setup = *setup,
                           .shape = model->shape(setup),
                           .is_plugged = true,
                           .celsius = ROOM_CELSIUS};
    chip->resistor_ma = (double *)((char *)memory + state_size(model, setup));
    chip->faults = (dwk_emulator_fault *)(chip->resistor_ma + chip->shape.cells);
    chip->written = (bool *)(chip->faults + chip->shape.cells);
    chip->next = chip;
    if (setup->neighbour) {
        chip->next = setup->neighbour->next;
        setup->neighbour->next = chip;
    }
    chip->pins[DWK_EMULATOR_ENABLE] = !setup->host_drives[DWK_EMULATOR_ENABLE];
    chip->pins[DWK_EMULATOR_RESET] = !setup->host_drives[DWK_EMULATOR_RESET];
    dwk_emulator_reset(chip);
    return chip;
}

void dwk_emulator_reset(dwk_emulator *chip)
{
    memset(chip + 1, 0, state_size(chip->model, &chip->setup) - sizeof *chip);
    chip->is_selected = false;
    chip->ready_ns = 0;
    chip->model->reset(chip);
}

dwk_emulator_shape dwk_emulator_get_shape(const dwk_emulator *chip)
{
    return chip->shape;
}

bool dwk_emulator_is_folded(const dwk_emulator *chip)
{
    return chip->model->is_folded;
}

int32_t dwk_emulator_find_cell(const dwk_emulator *chip, const char *name)
{
    char upper[16] = "";
    if (strlen(name) >= sizeof upper) {
        return -1;
    }
    for (size_t i = 0; name[i]; i++) {
        upper[i] = (char)toupper((unsigned char)name[i]);
    }
    return chip->model->find_cell(chip, upper);
}

int32_t dwk_emulator_scan(const char **text, const char *prefix, int32_t min, int32_t max)
{
    size_t length = strlen(prefix);
    if (strncmp(*text, prefix, length) != 0 || !isdigit((unsigned char)(*text)[length])) {
        return -1;
    }
    int32_t number = 0;
    for (*text += length; isdigit((unsigned char)**text) && number <= max; ++*text) {
        number = number * 10 + (**text - '0');
    }
    return number >= min && number <= max ? number : -1;
}

int32_t dwk_emulator_find_crossing(const dwk_emulator *chip, const char *name, const char *row_prefix,
                                   const char *column_prefix)
{
    const int32_t columns = (int32_t)chip->shape.columns;
    const int32_t row = dwk_emulator_scan(&name, row_prefix, 1, (int32_t)chip->shape.rows);
    const int32_t column = dwk_emulator_scan(&name, column_prefix, 1, columns);
    return row < 0 || column < 0 || *name ? -1 : (row - 1) * columns + column - 1;
}

dwk_emulator_shape dwk_emulator_fold(uint32_t dots)
{
    /* Twelve dots hold whole LEDs, of three dots or of four. */
    const uint32_t columns = dots < 12 ? dots : 12 * (uint32_t)ceil(sqrt(2.0 * dots) / 12);
    const uint32_t rows = (dots + columns - 1) / columns;
    return (dwk_emulator_shape){rows, columns, rows * columns, 1};
}

double dwk_emulator_kilohms(const dwk_emulator *chip, double usual)
{
    char *unit;
    double value = strtod(chip->setup.resistor ? chip->setup.resistor : "", &unit);
    unit += *unit == ' ';
    if (tolower((unsigned char)*unit) != 'k') {
        return value > 0 ? value / 1000 : usual;
    }
    for (int place = 1; isdigit((unsigned char)unit[place]); place++) {
        value += (unit[place] - '0') / pow(10, place);
    }
    return value > 0 ? value : usual;
}

void dwk_emulator_run_to(dwk_emulator *chip, uint64_t time_ns)
{
    if (time_ns <= chip->now_ns) {
        return;
    }
    uint64_t elapsed_ns = time_ns - chip->now_ns;
    chip->now_ns = time_ns;
    if (chip->is_plugged && chip->model->run) {
        chip->model->run(chip, elapsed_ns);
    }
}

uint64_t dwk_emulator_timed_until(const dwk_emulator *chip)
{
    return chip->timed_ns;
}

void dwk_emulator_time(dwk_emulator *chip, uint64_t duration_ns)
{
    if (chip->now_ns + duration_ns > chip->timed_ns) {
        chip->timed_ns = chip->now_ns + duration_ns;
    }
}

void dwk_emulator_pause(dwk_emulator *chip, uint32_t pause_us, const char *cause)
{
    uint64_t ready_ns = chip->now_ns + pause_us * DWK_NS_PER_US;
    if (ready_ns > chip->ready_ns) {
        chip->ready_ns = ready_ns;
        chip->pause_us = pause_us;
        chip->pause_cause = cause;
        dwk_emulator_time(chip, pause_us * DWK_NS_PER_US);
    }
}

bool dwk_emulator_check_pause(dwk_emulator *chip)
{
    if (chip->now_ns >= chip->ready_ns) {
        return true;
    }
    uint64_t waited_ns = chip->pause_us * DWK_NS_PER_US - (chip->ready_ns - chip->now_ns);
    dwk_emulator_complain(chip, "it is addressed %u us after %s; wait %u us",
                          (unsigned)(waited_ns / DWK_NS_PER_US), chip->pause_cause, (unsigned)chip->pause_us);
    return false;
}

bool dwk_emulator_check_pin(dwk_emulator *chip, dwk_emulator_pin pin, const char *name)
{
    if (!chip->pins[pin]) {
        dwk_emulator_complain(chip, "it is addressed while %s is low; raise the pin first", name);
    }
    return chip->pins[pin];
}

void dwk_emulator_complain(dwk_emulator *chip, const char *format, ...)
{
    if (!chip->setup.complain || format == chip->last_complaint) {
        return;
    }
    chip->last_complaint = format;
    char message[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    chip->setup.complain(chip->setup.context, message);
}

void dwk_emulator_complain_of_register(dwk_emulator *chip, uint8_t page, uint8_t address)
{
    dwk_emulator_complain(chip, "page %u has no register %02Xh; check the page and the burst's length", page,
                          address);
}

bool dwk_emulator_start(dwk_emulator *chip, uint8_t address, bool is_read)
{
    chip->position = 0;
    chip->last_complaint = NULL;
    chip->is_selected = chip->setup.is_spi && address == chip->setup.select;
    chip->is_selected = chip->is_plugged && chip->model->start(chip, address, is_read);
    return chip->is_selected;
}

bool dwk_emulator_write(dwk_emulator *chip, uint8_t byte)
{
    if (!chip->is_selected) {
        return false;
    }
    bool is_taken = chip->model->write(chip, byte);
    chip->position++;
    return is_taken;
}

uint8_t dwk_emulator_read(dwk_emulator *chip)
{
    if (!chip->is_selected) {
        return 0xFF;
    }
    uint8_t byte = chip->model->read(chip);
    chip->position++;
    return byte;
}

void dwk_emulator_stop(dwk_emulator *chip)
{
    if (chip->is_selected && chip->model->stop) {
        chip->model->stop(chip);
    }
    chip->is_selected = false;
}

void dwk_emulator_set_pin(dwk_emulator *chip, dwk_emulator_pin pin, bool high)
{
    bool is_edge = chip->pins[pin] != high;
    chip->pins[pin] = high;
    if (is_edge && chip->is_plugged) {
        chip->last_complaint = NULL;
        chip->model->pin_changed(chip, pin);
    }
}

bool dwk_emulator_interrupts(const dwk_emulator *chip)
{
    return chip->model->interrupts && chip->model->interrupts(chip);
}

dwk_emulator_clock dwk_emulator_get_clock(const dwk_emulator *chip)
{
    return chip->model->clock ? chip->model->clock(chip) : DWK_EMULATOR_CLOCK_UNUSED;
}

void dwk_emulator_set_plugged(dwk_emulator *chip, bool is_plugged)
{
    if (is_plugged != chip->is_plugged) {
        chip->is_plugged = is_plugged;
        dwk_emulator_brown_out(chip);
    }
}

void dwk_emulator_brown_out(dwk_emulator *chip)
{
    chip->lost_power = true;
    dwk_emulator_reset(chip);
}

void dwk_emulator_set_fault(dwk_emulator *chip, uint32_t cell, dwk_emulator_fault fault)
{
    chip->fault_count -= dwk_emulator_is_broken(chip->faults[cell]);
    chip->fault_count += dwk_emulator_is_broken(fault);
    chip->faults[cell] = fault;
}

void dwk_emulator_set_temperature(dwk_emulator *chip, double celsius)
{
    const dwk_emulator_model *model = chip->model;
    chip->celsius = celsius;
    chip->is_hot = celsius >= model->shutdown_celsius || (chip->is_hot && celsius > model->restart_celsius);
    if (chip->is_hot && model->heat_resets) {
        dwk_emulator_reset(chip);
    }
}

void dwk_emulator_set_sound(dwk_emulator *chip, double level)
{
    chip->sound = level;
}

void dwk_emulator_set_resistor(dwk_emulator *chip, uint32_t cell, double peak_ma)
{
    chip->resistor_ma[cell] = peak_ma;
}

dwk_emulator_dot dwk_emulator_get_dot(const dwk_emulator *chip, uint32_t cell)
{
    if (!chip->is_plugged || chip->is_hot || chip->faults[cell] == DWK_EMULATOR_OPEN_LED) {
        return (dwk_emulator_dot){0};
    }
    dwk_emulator_dot dot = chip->model->dot(chip, cell);
    dot.peak_ma = dot.duty > 0 ? dot.peak_ma : 0;
    dot.is_shorted = chip->faults[cell] == DWK_EMULATOR_SHORTED_LED;
    return dot;
}

void dwk_emulator_describe(const dwk_emulator *chip, uint32_t cell, char *text, size_t size)
{
    if (chip->is_plugged) {
        chip->model->describe(chip, cell, text, size);
    } else {
        snprintf(text, size, "unplugged");
    }
}

void dwk_emulator_touch(dwk_emulator *chip, uint32_t first, uint32_t count)
{
    for (uint32_t cell = first; cell < first + count && cell < chip->shape.cells; cell++) {
        chip->written[cell] = true;
    }
}

bool dwk_emulator_was_written(const dwk_emulator *chip, uint32_t cell)
{
    return chip->written[cell];
}

void dwk_emulator_mark(dwk_emulator *chip)
{
    memset(chip->written, 0, chip->shape.cells * sizeof *chip->written);
}
