/* A trace file: bus traffic and the events around it. */
#ifndef DWK_ASSETS_TRACE_H
#define DWK_ASSETS_TRACE_H

#include "assets/board/board.h"

#include <dotwick/port.h>

typedef enum dwk_trace_kind {
    DWK_TRACE_TRANSFER,
    DWK_TRACE_PIN,
    DWK_TRACE_WAIT,
    DWK_TRACE_FRAME,
    DWK_TRACE_UNPLUG,
    DWK_TRACE_PLUG
} dwk_trace_kind;

typedef struct dwk_trace_item {
    dwk_trace_kind kind;
    dwk_place place;       /* where it was read from */
    dwk_transfer transfer; /* `read` holds what was read */
    bool nack;
    uint32_t number;  /* the index of a pin or chip, microseconds, or a frame's number */
    bool high;        /* a pin's level */
    uint64_t time_ns; /* when it began, if a rig reports it; else 0 */
} dwk_trace_item;

/* False after an error. */
bool dwk_trace_read(dwk_load *load, const char *path, const dwk_board *board, const dwk_trace_item **items,
                    size_t *count);

void dwk_trace_write(FILE *stream, const dwk_board *board, const dwk_trace_item *item);

#endif
