/* Steering -Os in the few places where a small CPU's time or stack depends on it. */
#ifndef DWK_ENGINE_INLINE_H
#define DWK_ENGINE_INLINE_H

#include <stdint.h>

/* DWK_INLINE is for the lines inside per-LED loops, which would otherwise become calls. DWK_NOINLINE gives a
 * function a Cortex-M0's eight registers to itself, and a stack frame that ends when it does. */
#ifdef __GNUC__
#define DWK_INLINE static inline __attribute__((always_inline))
#define DWK_NOINLINE __attribute__((noinline))
typedef uint32_t __attribute__((may_alias)) dwk_any_word; /* may lie over memory of any type */
#else
#define DWK_INLINE static inline
#define DWK_NOINLINE
typedef uint32_t dwk_any_word;
#endif

/* Hides a variable's value from the optimiser, which at -Os would make a constant anew in each turn of a
 * loop, or keep two copies of its counter. */
#ifdef __GNUC__
#define DWK_OPAQUE(variable) __asm__("" : "+r"(variable))
#else
#define DWK_OPAQUE(variable) (void)(variable)
#endif

/* Keeps a value that a loop only adds or compares in one of a Cortex-M0's upper registers, which -Os leaves
 * idle. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__thumb__) && !defined(__thumb2__)
#define DWK_ASIDE(variable) __asm__("" : "+h"(variable))
#else
#define DWK_ASIDE(variable) (void)(variable)
#endif

#endif
