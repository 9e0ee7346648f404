/* A walk over a show's nodes, which checks them and lays out their memory. */
#ifndef DWK_ENGINE_PLAN_H
#define DWK_ENGINE_PLAN_H

#include "engine/blend/blend.h"

typedef struct dwk_effect_name {
    uint32_t words[4];
} dwk_effect_name;

typedef struct dwk_plan {
    dwk_scene *scene; /* NULL while only measuring; otherwise the show has been checked */
    const dwk_image *image;
    const dwk_show_header *header;
    const dwk_effect *const *effects;
    const dwk_node *nodes;
    const dwk_effect_name *names;
    uint32_t *costs;
    uint32_t node_count, name_count, effect_count;
    uint32_t layer_count;
    uint32_t used; /* bytes after the scene's struct */
    uint32_t most_scratch;
    bool has_turns;
    dwk_simd simd;
    dwk_status status;
} dwk_plan;

/* Returns whether all is well so far. */
bool dwk_plan_require(dwk_plan *plan, bool condition);

/* NULL, with the plan's status set, if there is none. */
const dwk_effect *dwk_plan_effect(dwk_plan *plan, uint32_t index);

/* A plain source's, for an effect that has none and for NULL. */
const dwk_operator *dwk_operator_of(const dwk_effect *effect);
const dwk_operator *dwk_plan_operator(dwk_plan *plan, const dwk_node *node);

/* The kind of the parameter that starts at word `target`, or DWK_PARAM_END if a value may not set it. */
uint32_t dwk_target_kind(const dwk_effect *effect, uint32_t target);

void dwk_plan_check_params(dwk_plan *plan, const dwk_node *node, const dwk_effect *effect);

#endif
