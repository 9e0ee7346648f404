/* A rig is a board built of emulated chips: wire bytes go in, each LED's light comes out. */
#ifndef DWK_PREVIEW_RIG_H
#define DWK_PREVIEW_RIG_H

#include "assets/record/trace.h"

typedef struct dwk_rig dwk_rig;

/* Either callback may be NULL. */
typedef struct dwk_rig_watch {
    void *context;
    void (*traffic)(void *context, const dwk_trace_item *item);           /* all that happens, in order */
    void (*complaint)(void *context, uint32_t chip, const char *message); /* what a datasheet forbids */
} dwk_rig_watch;

/* It lives as long as `load`, with every chip just powered. `watch` is copied, and may be NULL. */
dwk_rig *dwk_rig_new(dwk_load *load, const dwk_board *board, const dwk_rig_watch *watch);

/* A port into the rig. Transfers and delays move the rig's clock by the time that they take. */
dwk_port dwk_rig_port(dwk_rig *rig);

/* Does what one line of a trace says. */
void dwk_rig_apply(dwk_rig *rig, const dwk_trace_item *item);

uint64_t dwk_rig_time_us(const dwk_rig *rig);

/* Lets the buses idle until then; an earlier time does nothing. */
void dwk_rig_run_to(dwk_rig *rig, uint64_t time_us);

/* One colour an LED: 65535 is the dot's full scale, and a `w` LED fills all three channels. */
void dwk_rig_light(const dwk_rig *rig, dwk_color *colors);

/* Average currents: of one of an LED's dots, and of all dots. */
double dwk_rig_dot_ma(const dwk_rig *rig, uint32_t led, unsigned dot);
double dwk_rig_total_ma(const dwk_rig *rig);

/* What a bus has carried since the start. Bytes include I2C address bytes. */
typedef struct dwk_rig_load {
    uint64_t bytes, transfers, busy_ns;
} dwk_rig_load;

dwk_rig_load dwk_rig_bus_load(const dwk_rig *rig, uint32_t bus);

#endif
