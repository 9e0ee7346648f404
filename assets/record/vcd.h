/* Bus traffic as waveforms in a Value Change Dump, which PulseView and GTKWave open. */
#ifndef DWK_ASSETS_VCD_H
#define DWK_ASSETS_VCD_H

#include "assets/record/trace.h"

typedef struct dwk_vcd dwk_vcd;

/* Writes the header, with BUS_scl and BUS_sda for I2C; BUS_sck, BUS_mosi, BUS_miso and a BUS_csN for each
 * select on SPI; BUS_din for a strip; and each pin by its name. */
dwk_vcd *dwk_vcd_begin(dwk_load *load, FILE *stream, const dwk_board *board);

/* An item is drawn at its `time_ns`, or else right after the one before. */
void dwk_vcd_write(dwk_vcd *vcd, const dwk_trace_item *item);
void dwk_vcd_end(dwk_vcd *vcd);

#endif
