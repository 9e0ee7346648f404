#include "engine/blend/blend.h"

#ifdef DWK_HAS_X86_KERNELS
#include <emmintrin.h>

typedef __m128i vector;
#define V(operation) _mm_##operation
#define SI(operation) _mm_##operation##_si128
#define COVERAGE(x) _mm_shufflehi_epi16(_mm_shufflelo_epi16(x, 0xFF), 0xFF)
#define TARGET "sse2"
#define KERNEL(mode) dwk_blend_##mode##_sse2

#include "engine/blend/vector.h"
#endif
