/* JSON Schemas of the two files, for editors, from the tables that load them. */
#ifndef DWK_ASSETS_SCHEMA_H
#define DWK_ASSETS_SCHEMA_H

#include "assets/base/load.h"

/* They know each key by the manual's spelling alone, and leave ranges and units to `dotwick check`. */
void dwk_show_schema_write(dwk_load *load, FILE *stream);
void dwk_board_schema_write(dwk_load *load, FILE *stream);

#endif
