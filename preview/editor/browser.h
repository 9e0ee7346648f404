/* The bundled shows and boards, each playing in a thumbnail. */
#ifndef DWK_EDITOR_BROWSER_H
#define DWK_EDITOR_BROWSER_H

#include "preview/window/widgets.h"

struct dwk_app;

typedef struct dwk_browser {
    bool is_open, shows_boards;
    dwk_load memory; /* of the cards, until it closes or its tab or its scale changes */
    struct dwk_card *cards;
    size_t count;
    float scroll, scale;
} dwk_browser;

void dwk_browser_show(dwk_browser *browser, bool is_open);
void dwk_draw_browser(struct dwk_app *app, dwk_box box);

#endif
