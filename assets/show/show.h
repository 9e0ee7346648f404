/* Compiles show files into the sections of one image. */
#ifndef DWK_ASSETS_SHOW_H
#define DWK_ASSETS_SHOW_H

#include "assets/base/yaml.h"
#include "assets/image/writer.h"
#include "assets/project.h"
#include "engine/format.h"

typedef struct dwk_compiler dwk_compiler;

typedef struct dwk_compiled_show {
    dwk_show_header header;
    const char *name;
    uint32_t fps, duration_ms;
    dwk_project_layer *layers;
    size_t layer_count;
    dwk_project_handover *handovers;
    size_t handover_count;
    bool has_offload_nodes;
} dwk_compiled_show;

/* What the shows have in common. */
typedef struct dwk_compiled_signals {
    const dwk_project_input *inputs;
    size_t input_count;
    const char *const *events;
    size_t event_count;
    const dwk_effect *const *effects;
    size_t effect_count;
    const dwk_chip_use *chip_uses;
} dwk_compiled_signals;

/* With no board, shows are only checked. */
dwk_compiler *dwk_compiler_new(dwk_load *load, dwk_writer *writer, const dwk_board *board);

/* Makes the layers and states at these places play whatever their conditions. */
void dwk_compiler_force(dwk_compiler *compiler, const dwk_place *places, size_t count);

void dwk_compile_show(dwk_compiler *compiler, const dwk_yaml *file, dwk_compiled_show *show);

/* Adds a section for each show. Their inputs and events are one list, merged by name. */
dwk_compiled_signals dwk_compiler_finish(dwk_compiler *compiler, dwk_compiled_show *shows, size_t count);

#endif
