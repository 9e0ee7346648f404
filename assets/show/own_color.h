/* A show's own colour is the one that the owner's replaces: the most colourful that it names outside its
 * exempt layers, and of several such the first. */
#ifndef DWK_ASSETS_SHOW_OWN_COLOR_H
#define DWK_ASSETS_SHOW_OWN_COLOR_H

#include "assets/show/compiler.h"

/* The light of a colour that the show names, which is also weighed as its own. */
dwk_color dwk_show_color(const dwk_scope *scope, dwk_rgba color);

void dwk_state_own_color(const dwk_compiler *compiler, dwk_show_header *header);

#endif
