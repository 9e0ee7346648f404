/* For the loops over pixels, which the compiler runs on eight at a time. */
#ifndef DWK_PREVIEW_WIDE_H
#define DWK_PREVIEW_WIDE_H

#define DWK_LANES 8 /* a row of floats has this many to spare, so that it can be filled in whole steps */

/* Compiles a function for AVX2 too, to be used where the processor has it. Both give the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define DWK_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define DWK_WIDE
#endif

#endif
