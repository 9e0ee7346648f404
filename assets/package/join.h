/* The core as one header and one C file. */
#ifndef DWK_ASSETS_JOIN_H
#define DWK_ASSETS_JOIN_H

#include "assets/base/load.h"

/* Writes the text of dotwick.h and dotwick.c, with the user's own effects and chips. */
void dwk_join_core(dwk_load *load, FILE *header, FILE *source);

#endif
