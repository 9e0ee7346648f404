/* Writes frames of LED colours as a pixels file, a PNG or a GIF, by the path's extension. */
#ifndef DWK_PREVIEW_EXPORT_H
#define DWK_PREVIEW_EXPORT_H

#include "preview/picture/picture.h"

typedef struct dwk_export dwk_export;

typedef struct dwk_export_setup {
    uint32_t fps;
    uint64_t start_ms;    /* the time of the first frame, for captions */
    uint32_t frame_count; /* how many will be added; at least 1 */
    uint32_t width;       /* in pixels; 0 to suit the board */
    dwk_look look;
    uint32_t sheet; /* a PNG shows this many frames, evenly spread; if 0, the last one */
} dwk_export_setup;

/* NULL after an error. */
dwk_export *dwk_export_begin(dwk_load *load, const char *path, const dwk_board *board,
                             const dwk_export_setup *setup);

/* False once writing has failed; dwk_export_finish() then says why. */
bool dwk_export_add(dwk_export *out, const dwk_color *colors);

/* One of these ends every export. */
bool dwk_export_finish(dwk_export *out);
void dwk_export_abandon(dwk_export *out);

#endif
