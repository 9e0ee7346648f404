/* The names section of a .dwk file, as JSON: what the desktop shows of inputs, events and layers. */
#ifndef DWK_ASSETS_DWK_NAMES_H
#define DWK_ASSETS_DWK_NAMES_H

#include "assets/bundle.h"

const char *dwk_names_write(dwk_load *load, const dwk_bundle *bundle);

/* Gives the bundle its projects and its chips' uses. False, with no message, if the text is damaged. */
bool dwk_names_read(dwk_load *load, const char *text, const dwk_board *board, dwk_bundle *bundle);

#endif
