/* The palettes that a show can name. */
#ifndef DWK_ASSETS_PALETTES_H
#define DWK_ASSETS_PALETTES_H

#include <stddef.h>

/* `colors` are evenly spaced, with a space between them. */
static const struct {
    const char *name, *colors;
} dwk_palettes[] = {
    {"rainbow", "#f00 #ff8000 #ff0 #80ff00 #0f0 #00ff80 #0ff #0080ff #00f #8000ff #f0f #ff0080 #f00"},
    {"aurora", "#8200dc #2814e6 #0096dc #00e68c #32ff3c"},
    {"candy", "#ff3c96 #ffb43c #3cf0c8 #8c64ff #ff3c96"},
    {"fire", "#000 #8c0a00 #f03c00 #ff9600 #ffe678"},
    {"forest", "#003214 #0a7828 #64c814 #e6f064"},
    {"heat", "#000 #0032ff #00dcb4 #ffdc00 #f00"},
    {"ice", "#001478 #0078ff #78e6ff #fff"},
    {"lava", "#1e0000 #780000 #e61e00 #ff8200 #ffdc50"},
    {"meter", "#0f0 #0f0 #0f0 #ff0 #f00"},
    {"neon", "#ff00a0 #7800ff #00dcff #7800ff #ff00a0"},
    {"ocean", "#000a50 #0046c8 #00aadc #78ffe6"},
    {"pastel", "#ff9696 #ffe696 #96ffb4 #96c8ff #dc96ff #ff9696"},
    {"sunset", "#280a78 #b41e8c #ff503c #ffb432"},
};

#endif
