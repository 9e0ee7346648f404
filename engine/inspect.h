/* Looking into a running scene, for the preview. Not part of the public interface. */
#ifndef DWK_ENGINE_INSPECT_H
#define DWK_ENGINE_INSPECT_H

#include <dotwick/scene.h>

/* A hidden node keeps its time and its memory, and is not painted. One in a state that shares its memory
 * forgets this when the state is left, so hide it again after each render. */
void dwk_inspect_hide(dwk_scene *scene, uint32_t node, bool hidden);

/* Whether a layer or state takes part in the picture now. */
bool dwk_inspect_is_active(const dwk_scene *scene, uint32_t node);

#endif
