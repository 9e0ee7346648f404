/* Which of a show's layers its memory goes to. */
#ifndef DWK_ASSETS_LAYER_MEMORY_H
#define DWK_ASSETS_LAYER_MEMORY_H

#include "assets/project.h"

typedef struct dwk_layer_memory {
    const dwk_project_layer *layer;
    uint32_t bytes; /* with its animations, transform and copies, and without the layers in it */
} dwk_layer_memory;

/* One for each of the project's layers, largest first, on a CPU with pointers of this size. States that share
 * their memory each count in full. */
const dwk_layer_memory *dwk_memory_by_layer(dwk_load *load, const dwk_project *project,
                                            uint32_t pointer_bytes);

#endif
