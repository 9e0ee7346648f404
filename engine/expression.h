/* Expressions: code for a stack machine over numbers with 16 fractional bits. It has no jumps, so a run takes
 * one pass. Arithmetic saturates, and what has no answer, such as x / 0, is 0. */
#ifndef DWK_ENGINE_EXPRESSION_H
#define DWK_ENGINE_EXPRESSION_H

#include "engine/graph.h"

#define DWK_STACK_DEPTH 32U
#define DWK_MAX_SLOTS 16U

/* An instruction is a word: one of these in its low byte, and a small operand above that. Images hold these
 * numbers, so each group may only grow at its end. */
typedef enum dwk_op {
    /* These push a number. The next word is their operand: */
    DWK_OP_CONSTANT,
    DWK_OP_TIME,    /* the part that has passed of a period of so many milliseconds */
    DWK_OP_AGE_IS,  /* compares a signal's age with it; the small operand is a signal << 4 | outcomes */
    DWK_OP_LED_OWN, /* from a table of a number for each LED */
    DWK_OP_KEY_OWN, /* the same, for the LED of the key that started the one-shot, or else of the latest */
    /* These have only the small operand: */
    DWK_OP_INPUT = 16,
    DWK_OP_AGE, /* in seconds; the operand as for DWK_OP_AGE_IS */
    DWK_OP_SLOT,
    DWK_OP_X,
    DWK_OP_Y,
    DWK_OP_RADIUS,
    DWK_OP_ANGLE,
    /* These replace the top number: */
    DWK_OP_NEGATE = 32,
    DWK_OP_NOT,
    DWK_OP_ABS,
    DWK_OP_FLOOR,
    DWK_OP_ROUND,
    DWK_OP_FRACT,
    DWK_OP_SQRT,
    DWK_OP_WAVE,
    DWK_OP_TRIANGLE,
    /* The top two: */
    DWK_OP_ADD = 64,
    DWK_OP_SUBTRACT,
    DWK_OP_MULTIPLY,
    DWK_OP_DIVIDE,
    DWK_OP_COMPARE, /* the operand has the outcomes that give 1 */
    DWK_OP_AND,
    DWK_OP_OR,
    DWK_OP_MIN,
    DWK_OP_MAX,
    DWK_OP_MOD,
    DWK_OP_HYPOT,
    DWK_OP_SQUARE,
    DWK_OP_RANDOM,
    /* The top three: */
    DWK_OP_CLAMP = 96,
    DWK_OP_MIX,
    DWK_OP_SMOOTHSTEP,
    DWK_OP_NOISE
} dwk_op;

static inline uint32_t dwk_operand_count(uint32_t op)
{
    return op / 32 % 4;
}

static inline bool dwk_has_long_operand(uint32_t op)
{
    return op < DWK_OP_INPUT;
}

enum {
    DWK_IF_LESS = 1,
    DWK_IF_EQUAL = 2,
    DWK_IF_GREATER = 4,
    DWK_IF_IDLE = 8 /* no outcome: an age counts from the start if its signal has not happened */
};

#define DWK_STACK_WORDS 64U

/* It runs code for several LEDs at once, an instruction at a time: each place on its stack is a row with a
 * number for each. The compiler runs it too, with no layer, on what does not depend on time. */
typedef struct dwk_machine {
    dwk_layer *layer;
    uint64_t time_ms;
    const int32_t *slots; /* DWK_MAX_SLOTS results of an earlier run, or NULL */
    const dwk_show_header *board;
    const dwk_spot *spots; /* NULL outside a formula */
    uint32_t led, count;   /* the first LED, and how many: 1 to DWK_STACK_WORDS */
    bool has_news;         /* set by a run that read an input at the moment when it changed */
    uint32_t used;         /* the words that a run has left on the stack */
    int32_t stack[DWK_STACK_WORDS];
} dwk_machine;

/* For one number at a time, outside a formula. */
void dwk_machine_init(dwk_machine *machine, dwk_layer *layer, uint64_t time_ms);

/* Returns the bottom of the stack, which is the first LED's result. Any words at all are safe to run: code
 * that takes more than there is, or needs more room, gives 0. */
int32_t dwk_run(dwk_machine *machine, const uint32_t *code, const uint32_t *end);

/* In `update`: the result of a table of code. `has_news` is NULL, or gets the machine's. */
int32_t dwk_evaluate(dwk_layer *layer, const dwk_step *step, uint32_t table, bool *has_news);

/* Whether the age of a signal compares so with a time. The scene updates whenever the answer may change. */
bool dwk_age_is(dwk_layer *layer, uint32_t signal, uint32_t outcomes, int32_t ms);

static inline bool dwk_compare(int32_t left, int32_t right, uint32_t outcomes)
{
    return (outcomes & (left < right ? DWK_IF_LESS : left == right ? DWK_IF_EQUAL : DWK_IF_GREATER)) != 0;
}

#endif
