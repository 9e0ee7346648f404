/* The steps of one chip's tasks, as its type describes them. Only the desktop uses this. */
#ifndef DWK_BACKENDS_SETUP_H
#define DWK_BACKENDS_SETUP_H

#include "backends/format.h"

#define DWK_SCRIPT_MAX_STEPS 48U
#define DWK_SCRIPT_MAX_DATA 2048U

typedef struct dwk_script {
    dwk_script_step steps[DWK_TASK_COUNT][DWK_SCRIPT_MAX_STEPS];
    uint32_t step_counts[DWK_TASK_COUNT];
    uint8_t data[DWK_SCRIPT_MAX_DATA];
    uint32_t data_size;
    dwk_task task;
} dwk_script;

/* The registers that an offload driver adds. Their cells count from the first after the picture's, modulo
 * 65,536. */
struct dwk_offload_layout {
    dwk_pass before[5], after[7]; /* the picture's passes; those left out have a count of 0 */
    uint16_t cell_count;          /* with the tick */
    bool polls;                   /* it needs the part that reads */
};

/* In a probe: tells the offload driver whether one of `mask` is set. */
void dwk_setup_read_flag(dwk_setup *setup, uint32_t reg, uint8_t mask);

/* In a probe: the chip has found an open LED if one of `open_mask` is set; likewise a shorted one. */
void dwk_setup_read_led_faults(dwk_setup *setup, uint32_t reg, uint8_t open_mask, uint8_t short_mask);

/* In a refresh: writes the chip's power saving, in the layout of DWK_FILL_SAVING. */
void dwk_setup_saving(dwk_setup *setup, uint32_t reg, uint8_t value);

/* In a diagnosis: the LEDs on these constant-current pins are not tested. */
void dwk_setup_skip_pins(dwk_setup *setup, uint16_t pins);

#endif
