#include "effects/registry.h"

#include "engine/blend/blend.h"
#include "engine/nodes/nodes.h"

#define OPERATOR(name) &dwk_effect_op_##name,
#define BLEND_MODE(name) &dwk_effect_as_##name,
#define DWK_EFFECT(name) &dwk_effect_##name,
const dwk_effect *const dwk_all_effects[] = {DWK_OPERATORS(OPERATOR) DWK_BLEND_MODES(BLEND_MODE)
                                                 DWK_EFFECTS NULL};
#undef DWK_EFFECT

#define DWK_EFFECT(name) &dwk_about_##name,
const dwk_effect_info *const dwk_effect_infos[] = {DWK_EFFECTS NULL};
