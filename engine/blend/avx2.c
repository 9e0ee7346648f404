#include "engine/blend/blend.h"

#ifdef DWK_HAS_X86_KERNELS
#include <cpuid.h>
#include <immintrin.h>

typedef __m256i vector;
#define V(operation) _mm256_##operation
#define SI(operation) _mm256_##operation##_si256
#define COVERAGE(x) _mm256_shuffle_epi8(x, _mm256_set_epi64x(SECOND, FIRST, SECOND, FIRST))
#define FIRST INT64_C(0x0706070607060706)
#define SECOND INT64_C(0x0F0E0F0E0F0E0F0E)
#define TARGET "avx2"
#define KERNEL(mode) dwk_blend_##mode##_avx2

#include "engine/blend/vector.h"

__attribute__((target("xsave"))) dwk_simd dwk_best_simd(void)
{
    /* The system must save the wide registers too: bits 1 and 2 of XCR0. */
    unsigned a = 0, b = 0, c = 0, d = 0;
    const bool is_saved = __get_cpuid(1, &a, &b, &c, &d) && (c & bit_OSXSAVE) != 0 && (_xgetbv(0) & 6) == 6;
    return is_saved && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2) != 0 ? DWK_SIMD_AVX2
                                                                                      : DWK_SIMD_SSE2;
}
#endif
