#include "effects/common.h"
#include "effects/tables.h"

#define PARAMS(P)                                                                                        \
    P(FORMULA, value, "x", "An expression for each LED's place in the palette, which is cut to 0 to 1.") \
    P(PALETTE, palette, "[black, white]", "The colours.")                                                \
    P(SPOTS, spots, NULL, NULL)
DWK_PARAMS(params, PARAMS);

typedef struct frame {
    int32_t slots[DWK_MAX_SLOTS];
} frame;

/* Its code, where the part for each LED starts, and its end. */
typedef struct program {
    const uint32_t *code, *each, *end;
    uint32_t at_once; /* LEDs that the stack has room for */
} program;

static bool find_program(const dwk_layer *layer, program *out)
{
    uint32_t words;
    const dwk_formula *formula =
        dwk_table(layer->scene->image, ((const params *)layer->params)->value, 4, &words);
    if (words == 0 || formula->frame_words >= words || formula->height - 1U >= DWK_STACK_DEPTH) {
        return false;
    }
    *out = (program){formula->code, formula->code + formula->frame_words, formula->code + words - 1,
                     DWK_STACK_WORDS / formula->height};
    return true;
}

static void update(dwk_layer *layer, const dwk_step *step)
{
    frame *state = layer->state;
    dwk_machine machine;
    dwk_machine_init(&machine, layer, step->time_ms);
    program found;
    if (find_program(layer, &found)) {
        dwk_run(&machine, found.code, found.each);
    }
    for (uint32_t i = 0; i < DWK_MAX_SLOTS && i < machine.used; i++) {
        state->slots[i] = machine.stack[i];
    }
}

static bool paint(dwk_layer *layer, const dwk_span *span, dwk_color *out)
{
    const params *p = layer->params;
    program found;
    if (!find_program(layer, &found)) {
        dwk_clear(out, span->count);
        return true;
    }
    dwk_machine machine;
    dwk_machine_init(&machine, layer, 0);
    machine.slots = ((const frame *)layer->state)->slots;
    machine.board = dwk_board_of(layer);
    machine.spots = dwk_data(layer, p->spots);
    machine.led = span->first;
    const dwk_color *end = out + span->count;
    for (dwk_color *led = out; led != end; machine.led += machine.count) {
        machine.count = dwk_min((uint32_t)(end - led), found.at_once);
        dwk_run(&machine, found.each, found.end);
        for (const int32_t *value = machine.stack; value != machine.stack + machine.count; value++) {
            led++->r = (uint16_t)dwk_saturate(*value);
        }
    }
    dwk_palette_run(dwk_data(layer, p->palette), out, end);
    return true;
}

DWK_DEFINE_EFFECT(formula, params, "Paints each LED from an expression of its place and the time.",
                  .traits = DWK_EFFECT_FILLS, .state_bytes = sizeof(frame), .update = update, .paint = paint);
