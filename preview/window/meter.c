#include "preview/window/meter.h"

#include <math.h>
#include <string.h>

void dwk_meter_start(dwk_meter *meter, dwk_load *load, const dwk_rig *rig, size_t bus_count)
{
    *meter = (dwk_meter){.rig = rig,
                         .bus_count = bus_count,
                         .loads = dwk_alloc(load, bus_count, sizeof *meter->loads),
                         .busy_ns = dwk_alloc(load, bus_count, sizeof *meter->busy_ns)};
    for (uint32_t bus = 0; rig && bus < bus_count; bus++) {
        meter->busy_ns[bus] = dwk_rig_bus_load(rig, bus).busy_ns;
    }
}

static void hold(dwk_series *series, double value, uint64_t filled_us, uint64_t period_us)
{
    series->peaks[DWK_METER_SAMPLES] = fmaxf(series->peaks[DWK_METER_SAMPLES], (float)value);
    while (filled_us + period_us >= DWK_METER_SAMPLE_US) {
        const uint64_t rest_us = DWK_METER_SAMPLE_US - filled_us;
        memmove(series->values, series->values + 1, sizeof series->values - sizeof *series->values);
        series->values[DWK_METER_SAMPLES - 1] =
            (float)((series->sum + value * (double)rest_us) / DWK_METER_SAMPLE_US);
        memmove(series->peaks, series->peaks + 1, sizeof series->peaks - sizeof *series->peaks);
        series->peaks[DWK_METER_SAMPLES] = (float)value;
        series->sum = 0;
        period_us -= rest_us;
        filled_us = 0;
    }
    series->sum += value * (double)period_us;
}

void dwk_meter_add(dwk_meter *meter, uint64_t period_us)
{
    if (!meter->rig || period_us == 0) {
        return;
    }
    const uint64_t span_us = (uint64_t)DWK_METER_SAMPLES * DWK_METER_SAMPLE_US;
    const uint64_t shown_us = period_us < span_us ? period_us : span_us;
    for (uint32_t bus = 0; bus < meter->bus_count; bus++) {
        const uint64_t busy_ns = dwk_rig_bus_load(meter->rig, bus).busy_ns;
        hold(&meter->loads[bus], (double)(busy_ns - meter->busy_ns[bus]) / 1000 / (double)period_us,
             meter->filled_us, shown_us);
        meter->busy_ns[bus] = busy_ns;
    }
    hold(&meter->current_ma, dwk_rig_total_ma(meter->rig), meter->filled_us, shown_us);
    meter->filled_us = (meter->filled_us + shown_us) % DWK_METER_SAMPLE_US;
}

float dwk_series_peak(const dwk_series *series)
{
    float peak = 0;
    for (size_t i = 0; i <= DWK_METER_SAMPLES; i++) {
        peak = fmaxf(peak, series->peaks[i]);
    }
    return peak;
}
