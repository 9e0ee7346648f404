/* A rig is a board built of emulated chips: wire bytes go in, each LED's light comes out. */
#ifndef DWK_PREVIEW_RIG_H
#define DWK_PREVIEW_RIG_H

#include "assets/record/trace.h"
#include "backends/emulators/emulator.h"

/* In place of a chip's index, in a complaint about traffic that reaches none. */
#define DWK_RIG_NO_CHIP UINT32_MAX

typedef struct dwk_rig dwk_rig;

/* Any callback may be NULL. */
typedef struct dwk_rig_watch {
    void *context;
    void (*traffic)(void *context, const dwk_trace_item *item);           /* all that happens, in order */
    void (*complaint)(void *context, uint32_t chip, const char *message); /* what a datasheet forbids */
    void (*byte)(void *context); /* after each wire byte, pin edge and wait has had its effect */
} dwk_rig_watch;

/* It lives as long as `load`, with every chip just powered. `watch` is copied, and may be NULL. */
dwk_rig *dwk_rig_new(dwk_load *load, const dwk_board *board, const dwk_rig_watch *watch);

/* The different complaints so far, in order; after 64 no more are kept. */
typedef struct dwk_rig_complaint {
    dwk_place place;  /* of the chip in the board file */
    const char *text; /* with the chip's name */
} dwk_rig_complaint;

const dwk_rig_complaint *dwk_rig_complaints(const dwk_rig *rig, size_t *count);

/* A port into the rig. Transfers and delays move the rig's clock by the time that they take. */
dwk_port dwk_rig_port(dwk_rig *rig);

/* Does what one line of a trace says. */
void dwk_rig_apply(dwk_rig *rig, const dwk_trace_item *item);

uint64_t dwk_rig_time_us(const dwk_rig *rig);

/* Lets the buses idle until then; an earlier time does nothing. It is traffic, as a wait, only for as
 * long as a chip is in a delay that its datasheet times. */
void dwk_rig_run_to(dwk_rig *rig, uint64_t time_us);

/* One colour an LED: 65535 is the dot's full scale, and a `w` LED fills all three channels. */
void dwk_rig_light(const dwk_rig *rig, dwk_color *colors);

/* Average currents: of one of an LED's dots, and of all dots. */
double dwk_rig_dot_ma(const dwk_rig *rig, uint32_t led, unsigned dot);
double dwk_rig_total_ma(const dwk_rig *rig);

/* A dot's current while it conducts; 0 if it is dark. */
double dwk_rig_dot_peak_ma(const dwk_rig *rig, uint32_t led, unsigned dot);

/* A dot's light as a fraction of its full scale, neither rounded nor cut off at 1. */
double dwk_rig_dot_light(const dwk_rig *rig, uint32_t led, unsigned dot);

/* The registers behind a dot, such as "PWM 128, CCS 166, on"; "" if it is not wired. */
void dwk_rig_dot_registers(const dwk_rig *rig, uint32_t led, unsigned dot, char *text, size_t size);

/* A cell of a chip's scan matrix, from 0; or the size of that matrix. */
typedef struct dwk_rig_cell {
    uint32_t row, column;
} dwk_rig_cell;

dwk_rig_cell dwk_rig_matrix_size(const dwk_rig *rig, uint32_t chip);

/* Whether that is no matrix, but a chain or a list of dots laid out in rows. */
bool dwk_rig_is_folded(const dwk_rig *rig, uint32_t chip);

/* False if the dot is not wired, or hangs on a constant-current pin outside the matrix. */
bool dwk_rig_dot_cell(const dwk_rig *rig, uint32_t led, unsigned dot, dwk_rig_cell *cell);

/* 0 to 1: the light of the dot that is wired there, or else the cell's duty. */
double dwk_rig_cell_light(const dwk_rig *rig, uint32_t chip, dwk_rig_cell cell);

/* Whether one of the cell's own registers was written since the last dwk_rig_mark(). */
bool dwk_rig_cell_written(const dwk_rig *rig, uint32_t chip, dwk_rig_cell cell);
void dwk_rig_mark(dwk_rig *rig);

/* The loudness on every chip's melody pin, 0 to 1. */
void dwk_rig_set_sound(dwk_rig *rig, double level);

/* Whether a chip asserts its INT pin. */
bool dwk_rig_interrupts(const dwk_rig *rig, uint32_t chip);

/* A brown-out that nothing on the bus shows: the chip has its reset values again. */
void dwk_rig_reset_chip(dwk_rig *rig, uint32_t chip);

/* The next transfer fails after `bytes` wire bytes have arrived, an I2C address included. So 0 is a NACK,
 * and more than it has is a transfer that arrives whole and still reports failure. */
void dwk_rig_cut_next(dwk_rig *rig, uint32_t bytes);

/* Every read gives this byte from now on, as with no MISO wired; -1 ends that. */
void dwk_rig_stick_reads(dwk_rig *rig, int byte);

void dwk_rig_set_fault(dwk_rig *rig, uint32_t led, unsigned dot, dwk_emulator_fault fault);
void dwk_rig_set_temperature(dwk_rig *rig, uint32_t chip, double celsius);

/* What a bus has carried since the start. Bytes include I2C address bytes. */
typedef struct dwk_rig_load {
    uint64_t bytes, transfers, busy_ns;
} dwk_rig_load;

dwk_rig_load dwk_rig_bus_load(const dwk_rig *rig, uint32_t bus);

#endif
