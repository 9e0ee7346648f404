/* Whether the chips play all that a scene has left to them. */
#include "backends/motor.h"

bool dwk_lights_chip(const dwk_output *output, const dwk_device *device, const dwk_handover *handover)
{
    dwk_tap tap;
    for (dwk_taps_of(output, device, &tap); dwk_next_tap(&tap);) {
        if (dwk_lights(handover, tap.led)) {
            return true;
        }
    }
    return false;
}

dwk_status dwk_check_handovers(const dwk_output *output, const dwk_handover *handover)
{
    for (; handover != NULL; handover = handover->next) {
        for (uint32_t i = 0; i < output->section->chip_count; i++) {
            const dwk_device *device = &output->devices[i];
            const dwk_mover *mover = dwk_mover_of(device->driver);
            if ((mover == NULL || !mover->plays(output, device, handover)) &&
                dwk_lights_chip(output, device, handover)) {
                return DWK_ERROR_MISSING;
            }
        }
    }
    return DWK_OK;
}
