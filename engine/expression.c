#include "engine/expression.h"

#include "engine/nodes/nodes.h"
#include "engine/noise.h"

static int32_t saturated(int64_t value)
{
    return value < -INT32_MAX ? -INT32_MAX : value > INT32_MAX ? INT32_MAX : (int32_t)value;
}

DWK_INLINE int32_t add(int32_t a, int32_t b)
{
    const uint32_t sum = (uint32_t)a + (uint32_t)b;
    return (((uint32_t)a ^ sum) & ((uint32_t)b ^ sum)) >> 31 == 0 ? (int32_t)sum
           : a < 0                                                ? -INT32_MAX
                                                                  : INT32_MAX;
}

DWK_INLINE int32_t negated(int32_t a)
{
    return a == INT32_MIN ? INT32_MAX : -a;
}

static int32_t multiply(int32_t a, int32_t b)
{
    if ((dwk_abs(a) | dwk_abs(b)) >> 23 != 0) {
        return saturated(((int64_t)a * b + DWK_ONE / 2) >> 16);
    }
    const int32_t fraction = a & 0xFFFF;
    return (a >> 16) * b + fraction * (b >> 16) +
           (int32_t)(((uint32_t)fraction * (uint16_t)b + DWK_ONE / 2) >> 16);
}

static int32_t divide(int32_t a, int32_t b)
{
    const uint32_t top = dwk_abs(a), bottom = dwk_abs(b);
    if (bottom == 0) {
        return 0;
    }
    uint32_t size = INT32_MAX, remainder;
    if (bottom % DWK_ONE == 0) {
        size = (top + bottom / DWK_ONE / 2) / (bottom / DWK_ONE);
    } else if (top >> 15 < bottom) {
        size = dwk_divide(((uint64_t)top << 16) + bottom / 2, bottom, &remainder);
    }
    size = dwk_min(size, INT32_MAX);
    return (a < 0) != (b < 0) ? -(int32_t)size : (int32_t)size;
}

/* Has the sign of `b`. */
static int32_t modulo(int32_t a, int32_t b)
{
    const uint32_t rest = b != 0 ? dwk_abs(a) % dwk_abs(b) : 0;
    const int32_t size = (int32_t)(rest != 0 && (a < 0) != (b < 0) ? dwk_abs(b) - rest : rest);
    return b < 0 ? -size : size;
}

/* Of a number with 32 fractional bits, to 16 significant bits. */
static int32_t root(uint64_t square)
{
    uint32_t doublings = 0;
    for (; square >> 32 != 0; square >>= 2) {
        doublings++;
    }
    return (int32_t)dwk_min(dwk_sqrt((uint32_t)square) << doublings, INT32_MAX);
}

static int32_t of_one(uint32_t op, int32_t a)
{
    switch (op) {
    case DWK_OP_NEGATE:
        return negated(a);
    case DWK_OP_NOT:
        return a == 0 ? DWK_ONE : 0;
    case DWK_OP_ABS:
        return a < 0 ? negated(a) : a;
    case DWK_OP_FLOOR:
        return a & -DWK_ONE;
    case DWK_OP_ROUND:
        return add(a, DWK_ONE / 2) & -DWK_ONE;
    case DWK_OP_FRACT:
        return a & 0xFFFF;
    case DWK_OP_SQRT:
        return a > 0 ? root((uint64_t)a << 16) : 0;
    case DWK_OP_WAVE:
        return DWK_ONE / 2 + dwk_sine((uint32_t)a);
    default:
        return 2 * (int32_t)dwk_abs((int16_t)a);
    }
}

static int32_t of_two(uint32_t instruction, int32_t a, int32_t b)
{
    switch (instruction & 0xFFU) {
    case DWK_OP_ADD:
        return add(a, b);
    case DWK_OP_SUBTRACT:
        return add(a, negated(b));
    case DWK_OP_MULTIPLY:
        return multiply(a, b);
    case DWK_OP_DIVIDE:
        return divide(a, b);
    case DWK_OP_COMPARE:
        return dwk_compare(a, b, instruction >> 8) ? DWK_ONE : 0;
    case DWK_OP_AND:
        return a != 0 && b != 0 ? DWK_ONE : 0;
    case DWK_OP_OR:
        return a != 0 || b != 0 ? DWK_ONE : 0;
    case DWK_OP_MIN:
        return a < b ? a : b;
    case DWK_OP_MAX:
        return a > b ? a : b;
    case DWK_OP_MOD:
        return modulo(a, b);
    case DWK_OP_HYPOT:
        return root((uint64_t)((int64_t)a * a) + (uint64_t)((int64_t)b * b));
    case DWK_OP_SQUARE:
        return (a & 0xFFFF) < b ? DWK_ONE : 0;
    default:
        return (int32_t)(dwk_hash((uint32_t)a, (uint32_t)b) >> 16);
    }
}

DWK_APART static int32_t of_three(uint32_t op, int32_t a, int32_t b, int32_t c)
{
    if (op == DWK_OP_CLAMP) {
        return dwk_clamp(a, b, c);
    }
    if (op == DWK_OP_MIX) {
        return add(a, multiply(add(b, negated(a)), c));
    }
    if (op == DWK_OP_SMOOTHSTEP) {
        const int32_t past = add(c, negated(a)), width = add(b, negated(a));
        const int32_t t = width == 0 ? (past >= 0) * DWK_ONE : dwk_clamp(divide(past, width), 0, DWK_ONE);
        return multiply(multiply(t, t), 3 * DWK_ONE - 2 * t);
    }
    dwk_noise noise;
    dwk_noise_init(&noise, 0);
    return (int32_t)dwk_noise_at(&noise, (uint32_t)a, (uint32_t)b, (uint32_t)c);
}

static uint32_t age_ms(const dwk_layer *layer, uint32_t signal, uint32_t outcomes)
{
    const uint32_t age = dwk_signal_of(layer, signal)->age_ms;
    return (outcomes & DWK_IF_IDLE) != 0 && layer->scene->time_ms < age ? (uint32_t)layer->scene->time_ms
                                                                        : age;
}

bool dwk_age_is(dwk_layer *layer, uint32_t signal, uint32_t outcomes, int32_t ms)
{
    /* The answer can change as the age reaches the time, and as it passes it. */
    const int32_t age = (int32_t)age_ms(layer, signal, outcomes);
    if (age <= ms) {
        layer->scene->tick_ms = dwk_min(layer->scene->tick_ms, dwk_max((uint32_t)(ms - age), 1));
    }
    return dwk_compare(age, ms, outcomes);
}

static int32_t own_number(const dwk_layer *layer, uint32_t table, uint32_t led)
{
    /* It is read for each LED, so only the word itself is checked. */
    const dwk_image *image = layer->scene->image;
    const uint32_t word = table / 4 + led;
    return word < image->size / 4 ? ((const int32_t *)image)[word] : 0;
}

/* What the scene knows. */
DWK_APART static int32_t read_scene(dwk_machine *machine, uint32_t instruction, uint32_t operand)
{
    dwk_layer *layer = machine->layer;
    const uint32_t small = instruction >> 8;
    switch (instruction & 0xFFU) {
    case DWK_OP_TIME: {
        const uint32_t period_ms = dwk_max(dwk_abs((int32_t)operand), 1);
        uint32_t into_ms;
        dwk_divide(machine->time_ms, period_ms, &into_ms);
        dwk_changes_in(layer, 1);
        const uint32_t part = dwk_fraction(into_ms, period_ms);
        return (uint16_t)((int32_t)operand < 0 ? 0U - part : part);
    }
    case DWK_OP_AGE_IS:
        machine->has_news |= dwk_signal_of(layer, small >> 4)->is_new;
        return dwk_age_is(layer, small >> 4, small, (int32_t)operand) ? DWK_ONE : 0;
    case DWK_OP_KEY_OWN:
        return own_number(layer, operand, dwk_key_of(layer));
    case DWK_OP_AGE: {
        const uint32_t ms = age_ms(layer, small >> 4, small);
        if (ms >= INT16_MAX * 1000U) {
            return INT16_MAX * DWK_ONE;
        }
        dwk_changes_in(layer, 1);
        return (int32_t)((ms / 1000 << 16) + dwk_fraction(ms % 1000, 1000));
    }
    default:
        machine->has_news |= dwk_signal_of(layer, small)->is_new;
        return dwk_signal_of(layer, small)->value;
    }
}

/* Where the LED lies. The radius and the angle are those of the shapes `radial` and `angular`. */
DWK_APART static int32_t read_place(const dwk_machine *machine, uint32_t op)
{
    const dwk_spot *spot = &machine->spots[machine->led];
    const int32_t width = machine->board->width, height = machine->board->height;
    const int32_t x = spot->x - width / 2, y = spot->y - height / 2;
    switch (op) {
    case DWK_OP_X:
        return divide(spot->x * DWK_ONE, width * DWK_ONE);
    case DWK_OP_Y:
        return divide(spot->y * DWK_ONE, height * DWK_ONE);
    case DWK_OP_RADIUS:
        return divide((int32_t)dwk_min(dwk_length(x, y), INT16_MAX) * DWK_ONE,
                      (int32_t)dwk_length(width / 2, height / 2) * DWK_ONE);
    default:
        return (int32_t)dwk_bearing(x, y);
    }
}

int32_t dwk_run(dwk_machine *machine, const uint32_t *code, const uint32_t *end)
{
    /* The top is kept out of the stack, whose indexes wrap. */
    int32_t *stack = machine->stack, top = 0;
    uint32_t depth = 0;
    while (code < end) {
        const uint32_t instruction = *code++, op = instruction & 0xFFU;
        if (op >= DWK_OP_CLAMP) {
            depth = (depth - 2) % DWK_STACK_DEPTH;
            top = of_three(op, stack[depth], stack[(depth + 1) % DWK_STACK_DEPTH], top);
        } else if (op >= DWK_OP_ADD) {
            depth = (depth - 1) % DWK_STACK_DEPTH;
            top = of_two(instruction, stack[depth], top);
        } else if (op >= DWK_OP_NEGATE) {
            top = of_one(op, top);
        } else {
            stack[depth] = top;
            depth = (depth + 1) % DWK_STACK_DEPTH;
            const uint32_t operand = dwk_has_long_operand(op) && code != end ? *code++ : 0;
            if (op == DWK_OP_CONSTANT) {
                top = (int32_t)operand;
            } else if (op == DWK_OP_SLOT) {
                top = machine->slots != NULL ? machine->slots[(instruction >> 8) % DWK_MAX_SLOTS] : 0;
            } else if (op == DWK_OP_LED_OWN) {
                top = own_number(machine->layer, operand, machine->led);
            } else if (op >= DWK_OP_X) {
                top = machine->spots != NULL ? read_place(machine, op) : 0;
            } else {
                top = read_scene(machine, instruction, operand);
            }
        }
    }
    stack[depth] = top;
    return top;
}

int32_t dwk_evaluate(dwk_layer *layer, const dwk_step *step, uint32_t table, bool *has_news)
{
    uint32_t count;
    const uint32_t *code = dwk_table(layer->scene->image, table, sizeof *code, &count);
    dwk_machine machine = {.layer = layer, .time_ms = step->time_ms};
    const int32_t result = count != 0 ? dwk_run(&machine, code, code + count) : 0;
    if (has_news != NULL) {
        *has_news = machine.has_news;
    }
    return result;
}
