/* The vector kernels, written once for any width. The including file defines `vector`, V(operation),
 * SI(operation), TARGET and KERNEL(mode). A vector holds whole colours, so coverage is a fourth lane. */

#define VECTOR_FUNCTION static inline __attribute__((always_inline, target(TARGET)))
#define COLORS_A_VECTOR ((uint32_t)(sizeof(vector) / sizeof(dwk_color)))

VECTOR_FUNCTION vector inverse(vector x)
{
    return SI(xor)(x, V(set1_epi16)(-1));
}

VECTOR_FUNCTION vector coverage(vector x)
{
    return V(shufflehi_epi16)(V(shufflelo_epi16)(x, 0xFF), 0xFF);
}

/* dwk_mul() in 16-bit lanes. With the product as high:low, rounding first carries low's top bit into
 * high; then adding high to what is left of low carries once more or not. Flipping the top bit of both
 * sides makes that a signed comparison. */
VECTOR_FUNCTION vector mul(vector a, vector b)
{
    const vector low = V(mullo_epi16)(a, b);
    const vector high = V(add_epi16)(V(mulhi_epu16)(a, b), V(srli_epi16)(low, 15));
    return V(sub_epi16)(high, V(cmpgt_epi16)(low, SI(xor)(high, V(set1_epi16)(INT16_MAX))));
}

VECTOR_FUNCTION vector normal(vector below, vector above)
{
    return V(adds_epu16)(above, mul(below, inverse(coverage(above))));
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

#define VECTOR_KERNEL(mode)                                                                      \
    __attribute__((target(TARGET))) void KERNEL(mode)(dwk_color * below, const dwk_color *above, \
                                                      uint32_t count, uint32_t opacity)          \
    {                                                                                            \
        const vector scale = V(set1_epi16)((int16_t)opacity);                                    \
        for (; count >= COLORS_A_VECTOR; count -= COLORS_A_VECTOR) {                             \
            vector source = SI(loadu)((const vector *)above);                                    \
            if (opacity != DWK_FULL) {                                                           \
                source = mul(source, scale);                                                     \
            }                                                                                    \
            SI(storeu)((vector *)below, mode(SI(loadu)((const vector *)below), source));         \
            below += COLORS_A_VECTOR;                                                            \
            above += COLORS_A_VECTOR;                                                            \
        }                                                                                        \
        if (count != 0) {                                                                        \
            dwk_blend_##mode(below, above, count, opacity);                                      \
        }                                                                                        \
    }

VECTOR_KERNEL(normal)
VECTOR_KERNEL(add)
VECTOR_KERNEL(multiply)
VECTOR_KERNEL(screen)
