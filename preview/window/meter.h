/* The last seconds of bus load and LED current. */
#ifndef DWK_WINDOW_METER_H
#define DWK_WINDOW_METER_H

#include "preview/rig.h"

#define DWK_METER_SAMPLES 160U
#define DWK_METER_SAMPLE_US 50000U

typedef struct dwk_series {
    float values[DWK_METER_SAMPLES];    /* the oldest first */
    double sum;                         /* of the sample in the making, times microseconds */
    float peaks[DWK_METER_SAMPLES + 1]; /* the highest within each; the last is of the one in the making */
} dwk_series;

typedef struct dwk_meter {
    const dwk_rig *rig;
    size_t bus_count;
    dwk_series *loads; /* one a bus, as shares of its capacity */
    dwk_series current_ma;
    uint64_t *busy_ns;
    uint64_t filled_us;
} dwk_meter;

void dwk_meter_start(dwk_meter *meter, dwk_load *load, const dwk_rig *rig, size_t bus_count);

/* Counts the traffic since the last call as spread over `period_us`. */
void dwk_meter_add(dwk_meter *meter, uint64_t period_us);

/* The highest value that was held for any time, however short. */
float dwk_series_peak(const dwk_series *series);

#endif
