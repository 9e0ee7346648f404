/* A bundle is one image: a board, and any number of shows for it. */
#ifndef DWK_ASSETS_BUNDLE_H
#define DWK_ASSETS_BUNDLE_H

#include "assets/project.h"
#include "engine/image.h"

typedef struct dwk_bundle {
    const dwk_image *image; /* as firmware holds it */
    dwk_project *projects;  /* one a show; or one with no show */
    size_t show_count;
    const dwk_effect *const *effects; /* those that the shows use */
    size_t effect_count;
    dwk_wiring_section wiring;
    const dwk_chip_use *chip_uses; /* one a chip */
} dwk_bundle;

/* Compiles the shows for the request's board; its own `show` is not looked at. A .dwk file must be the
 * only one. NULL after an error. */
const dwk_bundle *dwk_bundle_load(dwk_load *load, const dwk_project_request *request,
                                  const char *const *shows, size_t count);

/* dwk_file.c: a .dwk file is the image, with sections that let the desktop name and draw everything. */

#define DWK_DESKTOP_SECTIONS 2U

const dwk_image *dwk_bundle_file(dwk_load *load, const dwk_bundle *bundle);
const dwk_bundle *dwk_bundle_read(dwk_load *load, const char *path, const dwk_project_request *request);

/* Sets each project's image and memory from the bundle's image, and checks that it opens. */
dwk_status dwk_bundle_attach(dwk_bundle *bundle);

#endif
