/* The steps of one chip's tasks, as its type describes them. Only the desktop uses this. */
#ifndef DWK_BACKENDS_SETUP_H
#define DWK_BACKENDS_SETUP_H

#include "backends/section.h"

#define DWK_SCRIPT_MAX_STEPS 48U
#define DWK_SCRIPT_MAX_DATA 2048U

typedef struct dwk_script {
    dwk_script_step steps[DWK_TASK_COUNT][DWK_SCRIPT_MAX_STEPS];
    uint32_t step_counts[DWK_TASK_COUNT];
    uint8_t data[DWK_SCRIPT_MAX_DATA];
    uint32_t data_size;
    dwk_task task;
} dwk_script;

#endif
