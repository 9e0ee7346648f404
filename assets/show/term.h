/* An expression as a tree of terms: expression.c reads one, and term.c folds it and turns it into code. */
#ifndef DWK_ASSETS_SHOW_TERM_H
#define DWK_ASSETS_SHOW_TERM_H

#include "assets/show/compiler.h"

/* What a term's value depends on. */
enum {
    DWK_ON_NEWS = 1,  /* inputs, events and keys */
    DWK_ON_TIME = 2,  /* it moves by itself */
    DWK_ON_PLACE = 4, /* where the LED lies */
    DWK_ON_INDEX = 8  /* which of the layer's LEDs it is */
};

typedef struct dwk_term {
    dwk_op op;
    uint32_t small, operand; /* of its instruction */
    const struct dwk_term *of[3];
    uint32_t depends; /* 0 for a constant */
    uint32_t height;  /* of the stack that it needs */
    double number;    /* a constant's; in seconds, if it is a time */
    bool is_time;
} dwk_term;

typedef enum dwk_grammar {
    DWK_AS_NUMBER,
    DWK_AS_CONDITION,
    DWK_AS_FORMULA /* a number that may depend on the LED */
} dwk_grammar;

/* expression.c */

/* Whether a scalar is more than one number or one name. */
bool dwk_is_expression(const dwk_scope *scope, const dwk_yaml *node);

/* NULL after an error. */
const dwk_term *dwk_read_expression(const dwk_scope *scope, const dwk_yaml *node, dwk_grammar grammar);

/* term.c */

dwk_term *dwk_term_constant(const dwk_scope *scope, double number);
dwk_term *dwk_term_leaf(const dwk_scope *scope, dwk_op op, uint32_t small, uint32_t operand,
                        uint32_t depends);

/* Operands that the operation does not take are NULL. It gives a constant if they all are. */
const dwk_term *dwk_term_of(const dwk_scope *scope, dwk_op op, uint32_t small, const dwk_term *a,
                            const dwk_term *b, const dwk_term *c);

/* The value at the start of the show, where DWK_ONE is 1. */
int32_t dwk_term_first_value(const dwk_scope *scope, const dwk_term *term);

/* The table of its code. */
uint32_t dwk_add_code(const dwk_scope *scope, const dwk_term *term);

#endif
