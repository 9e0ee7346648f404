/* The vector kernels, written once for any width. The including file defines `vector`, V(operation),
 * SI(operation), TARGET, KERNEL(mode) and COVERAGE(x), which spreads each colour's
 * coverage over its lanes. A vector holds whole colours, so coverage is a fourth lane. */

#define VECTOR_FUNCTION static inline __attribute__((always_inline, target(TARGET)))
#define COLORS_A_VECTOR ((uint32_t)(sizeof(vector) / sizeof(dwk_color)))

VECTOR_FUNCTION vector inverse(vector x)
{
    return SI(xor)(x, V(set1_epi16)(-1));
}

VECTOR_FUNCTION vector coverage(vector x)
{
    return COVERAGE(x);
}

/* dwk_scale() in 16-bit lanes, where b + 1 wraps to 0 just when the answer is `a`. */
VECTOR_FUNCTION vector mul(vector a, vector b)
{
    const vector ones = V(set1_epi16)(-1);
    return SI(or)(V(mulhi_epu16)(a, V(sub_epi16)(b, ones)), SI(and)(a, V(cmpeq_epi16)(b, ones)));
}

VECTOR_FUNCTION vector normal(vector below, vector above)
{
    /* As mul(), knowing that the inverse plus 1 is the coverage negated. */
    const vector covered = coverage(above), zero = SI(setzero)();
    const vector kept = SI(and)(below, V(cmpeq_epi16)(covered, zero));
    return V(adds_epu16)(above, SI(or)(kept, V(mulhi_epu16)(below, V(sub_epi16)(zero, covered))));
}

VECTOR_FUNCTION vector add(vector below, vector above)
{
    return V(adds_epu16)(below, above);
}

VECTOR_FUNCTION vector multiply(vector below, vector above)
{
    return V(adds_epu16)(mul(below, V(adds_epu16)(inverse(coverage(above)), above)),
                         mul(above, inverse(coverage(below))));
}

VECTOR_FUNCTION vector screen(vector below, vector above)
{
    return V(add_epi16)(above, mul(below, inverse(above)));
}

#define BLEND_VECTOR(mode, source, at)                                                   \
    {                                                                                    \
        const vector top = SI(loadu)((const vector *)&above[at]);                        \
        SI(storeu)((vector *)&below[at], mode(SI(loadu)((vector *)&below[at]), source)); \
    }

/* A whole span is the usual case, and is short enough that a loop's own instructions would count. */
#define BLEND_VECTORS(mode, source)                                                      \
    if (count == DWK_SPAN) {                                                             \
        _Pragma("GCC unroll 16") for (size_t i = 0; i != DWK_SPAN; i += COLORS_A_VECTOR) \
            BLEND_VECTOR(mode, source, i)                                                \
    } else {                                                                             \
        for (size_t i = 0; i != whole; i += COLORS_A_VECTOR)                             \
            BLEND_VECTOR(mode, source, i)                                                \
    }

#define VECTOR_KERNEL(mode)                                                                      \
    __attribute__((target(TARGET))) void KERNEL(mode)(dwk_color * below, const dwk_color *above, \
                                                      uint32_t count, uint32_t opacity)          \
    {                                                                                            \
        const size_t whole = count - count % COLORS_A_VECTOR;                                    \
        const vector scale = V(set1_epi16)((int16_t)(opacity + 1));                              \
        if (opacity == DWK_FULL) {                                                               \
            BLEND_VECTORS(mode, top)                                                             \
        } else {                                                                                 \
            BLEND_VECTORS(mode, V(mulhi_epu16)(top, scale))                                      \
        }                                                                                        \
        if (whole != count) {                                                                    \
            dwk_blend_##mode(below + whole, above + whole, count % COLORS_A_VECTOR, opacity);    \
        }                                                                                        \
    }

VECTOR_KERNEL(normal)
VECTOR_KERNEL(add)
VECTOR_KERNEL(multiply)
VECTOR_KERNEL(screen)
