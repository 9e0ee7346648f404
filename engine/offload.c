/* The files of offload/ as one, for builds that take the core from its documented folders. The CMake build
 * compiles them one by one instead. */

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "engine/offload/motions.c"
#include "engine/offload/root.c"
#include "engine/offload/scroll_bitmap.c"
/* NOLINTEND(bugprone-suspicious-include) */
