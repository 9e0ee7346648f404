/* What a show costs on a board, measured by playing it on the emulated chips. */
#ifndef DWK_PREVIEW_SURVEY_H
#define DWK_PREVIEW_SURVEY_H

#include "preview/timeline.h"

/* Each figure is for one frame. */
typedef struct dwk_bus_survey {
    double mean_bytes, mean_ms;
    double peak_bytes, peak_ms;
    uint32_t
        late_frames; /* that need longer than a frame has; the first, which lights the board, is let off */
    double white_bytes, white_ms; /* from all dark to all white */
} dwk_bus_survey;

typedef struct dwk_survey {
    uint32_t frame_count; /* 0 with no show or no chips */
    dwk_bus_survey *buses;
    double mean_ma, peak_ma;
    double white_ma; /* with every LED white, under the board's limit */
} dwk_survey;

/* False after an error, which every complaint of an emulated chip is. */
bool dwk_survey_take(dwk_load *load, const dwk_timeline_setup *setup, uint32_t frame_count,
                     dwk_survey *survey);

#endif
