/* Blend modes, by the formulas of W3C Compositing and Blending 1. Every kernel leaves what lies
 * below exactly as it is wherever the colour above is transparent. */
#ifndef DWK_ENGINE_BLEND_H
#define DWK_ENGINE_BLEND_H

#include "engine/graph.h"

/* The vector kernels need GNU C's per-function targets, and x86-64's promise of SSE2. */
#if defined(__x86_64__) && defined(__SSE2__) && defined(__GNUC__) && !defined(DWK_NO_SIMD)
#define DWK_HAS_X86_KERNELS 1
#endif

typedef enum dwk_simd {
    DWK_SIMD_NONE,
#ifdef DWK_HAS_X86_KERNELS
    DWK_SIMD_SSE2,
    DWK_SIMD_AVX2,
#endif
    DWK_SIMD_COUNT
} dwk_simd;

dwk_kernel dwk_blend_normal, dwk_blend_add, dwk_blend_multiply, dwk_blend_screen, dwk_blend_subtract;

#ifdef DWK_HAS_X86_KERNELS
dwk_kernel dwk_blend_normal_sse2, dwk_blend_add_sse2, dwk_blend_multiply_sse2, dwk_blend_screen_sse2;
dwk_kernel dwk_blend_normal_avx2, dwk_blend_add_avx2, dwk_blend_multiply_avx2, dwk_blend_screen_avx2;

/* The widest that this CPU runs. */
dwk_simd dwk_best_simd(void);

#define DWK_KERNELS(portable, sse2, avx2) portable, sse2, avx2
#else
static inline dwk_simd dwk_best_simd(void)
{
    return DWK_SIMD_NONE;
}

#define DWK_KERNELS(portable, sse2, avx2) portable
#endif

/* Defines dwk_effect_as_<mode>. */
#define DWK_BLEND_MODE(mode, portable, sse2, avx2)                                                   \
    static dwk_kernel *const mode##_kernels[] = {DWK_KERNELS(portable, sse2, avx2)};                 \
    static const dwk_operator mode##_operator = {.role = DWK_ROLE_BLEND, .kernels = mode##_kernels}; \
    const dwk_effect dwk_effect_as_##mode = {.name = "as_" #mode, .internal = &mode##_operator}

/* Mixes the two colours' light, each without its coverage, into `below`. */
typedef void dwk_blend_formula(uint32_t below[3], const uint32_t above[3]);

/* A kernel's work, for any formula. */
void dwk_blend_by(dwk_blend_formula *formula, dwk_color *below, const dwk_color *above, uint32_t count,
                  uint32_t opacity);

#define DWK_BLEND_MODE_BY(mode, formula)                                                                  \
    static void mode##_kernel(dwk_color *below, const dwk_color *above, uint32_t count, uint32_t opacity) \
    {                                                                                                     \
        dwk_blend_by(formula, below, above, count, opacity);                                              \
    }                                                                                                     \
    DWK_BLEND_MODE(mode, mode##_kernel, mode##_kernel, mode##_kernel)

/* clang-format off */
#define DWK_BLEND_MODES(X)                                                                      \
    X(normal) X(multiply) X(screen) X(overlay) X(darken) X(lighten) X(color_dodge) X(color_burn) \
    X(hard_light) X(soft_light) X(difference) X(exclusion) X(hue) X(saturation) X(color)        \
    X(luminosity) X(add) X(subtract)
/* clang-format on */

#define DWK_DECLARE_BLEND_MODE(mode) extern const dwk_effect dwk_effect_as_##mode;
DWK_BLEND_MODES(DWK_DECLARE_BLEND_MODE)

#endif
