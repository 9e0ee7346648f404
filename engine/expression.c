#include "engine/expression.h"

#include "engine/nodes/nodes.h"
#include "engine/noise.h"

static int32_t saturated(int64_t value)
{
    return value < -INT32_MAX ? -INT32_MAX : value > INT32_MAX ? INT32_MAX : (int32_t)value;
}

static int32_t add(int32_t a, int32_t b)
{
    const uint32_t sum = (uint32_t)a + (uint32_t)b;
    return (((uint32_t)a ^ sum) & ((uint32_t)b ^ sum)) >> 31 == 0 ? (int32_t)sum
           : a < 0                                                ? -INT32_MAX
                                                                  : INT32_MAX;
}

static int32_t negated(int32_t a)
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

static int32_t denied(int32_t a)
{
    return a == 0 ? DWK_ONE : 0;
}

static int32_t size_of(int32_t a)
{
    return a < 0 ? negated(a) : a;
}

static int32_t floor_of(int32_t a)
{
    return a & -DWK_ONE;
}

static int32_t rounded(int32_t a)
{
    return add(a, DWK_ONE / 2) & -DWK_ONE;
}

static int32_t fraction_of(int32_t a)
{
    return a & 0xFFFF;
}

static int32_t root_of(int32_t a)
{
    return a > 0 ? root((uint64_t)a << 16) : 0;
}

static int32_t wave(int32_t a)
{
    return DWK_ONE / 2 + dwk_sine((uint32_t)a);
}

static int32_t triangle(int32_t a)
{
    return 2 * (int32_t)dwk_abs((int16_t)a);
}

static int32_t subtract(int32_t a, int32_t b)
{
    return add(a, negated(b));
}

static int32_t both(int32_t a, int32_t b)
{
    return a != 0 && b != 0 ? DWK_ONE : 0;
}

static int32_t either(int32_t a, int32_t b)
{
    return a != 0 || b != 0 ? DWK_ONE : 0;
}

static int32_t least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static int32_t most(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static int32_t length_of(int32_t a, int32_t b)
{
    return root((uint64_t)((int64_t)a * a) + (uint64_t)((int64_t)b * b));
}

static int32_t square(int32_t a, int32_t b)
{
    return (a & 0xFFFF) < b ? DWK_ONE : 0;
}

static int32_t drawn(int32_t a, int32_t b)
{
    return (int32_t)(dwk_hash((uint32_t)a, (uint32_t)b) >> 16);
}

/* In the order of dwk_op. A comparison is apart, since it has an operand. */
static int32_t (*const of_one[])(int32_t a) = {negated,     denied,  size_of, floor_of, rounded,
                                               fraction_of, root_of, wave,    triangle};
static int32_t (*const of_two[])(int32_t a, int32_t b) = {
    add, subtract, multiply, divide, NULL, both, either, least, most, modulo, length_of, square, drawn};
_Static_assert(sizeof of_one / sizeof *of_one == DWK_OP_TRIANGLE + 1 - DWK_OP_NEGATE &&
                   sizeof of_two / sizeof *of_two == DWK_OP_RANDOM + 1 - DWK_OP_ADD,
               "a function for each");

static int32_t of_three(uint32_t op, dwk_noise *noise, int32_t a, int32_t b, int32_t c)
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
    return (int32_t)dwk_noise_at(noise, (uint32_t)a, (uint32_t)b, (uint32_t)c);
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

/* A table's numbers from the LED `first` on; NULL unless the image has `count` of them. */
static const int32_t *own_numbers(const dwk_layer *layer, uint32_t table, uint32_t first, uint32_t count)
{
    return dwk_image_at(layer->scene->image, table + 4 * first, 4 * count);
}

/* What the scene knows. */
DWK_NOINLINE static int32_t read_scene(dwk_machine *machine, uint32_t instruction, uint32_t operand)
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
    case DWK_OP_KEY_OWN: {
        const int32_t *number = own_numbers(layer, operand, dwk_key_of(layer), 1);
        return number != NULL ? *number : 0;
    }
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
DWK_NOINLINE static int32_t read_place(const dwk_machine *machine, uint32_t op, uint32_t led)
{
    const dwk_spot *spot = &machine->spots[led];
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

DWK_NOINLINE static void push(dwk_machine *machine, uint32_t instruction, uint32_t operand, int32_t *row)
{
    const uint32_t op = instruction & 0xFFU;
    const int32_t *end = row + machine->count;
    const int32_t *own =
        op == DWK_OP_LED_OWN ? own_numbers(machine->layer, operand, machine->led, machine->count) : NULL;
    if (own != NULL) {
        do {
            *row = *own++;
        } while (++row != end);
    } else if (op >= DWK_OP_X && machine->spots != NULL) {
        for (uint32_t led = machine->led; row != end; led++) {
            *row++ = read_place(machine, op, led);
        }
    } else {
        const int32_t value = op == DWK_OP_CONSTANT    ? (int32_t)operand
                              : op < DWK_OP_SLOT       ? read_scene(machine, instruction, operand)
                              : machine->slots != NULL ? machine->slots[(instruction >> 8) % DWK_MAX_SLOTS]
                                                       : 0;
        do {
            *row = value;
        } while (++row != end);
    }
}

/* The rows of its operands start at `row`, and its results replace the first. */
DWK_NOINLINE static void operate(uint32_t instruction, int32_t *row, uint32_t count)
{
    const uint32_t op = instruction & 0xFFU;
    const int32_t *end = row + count, *second = end;
    if (op <= DWK_OP_TRIANGLE) {
        int32_t (*const function)(int32_t) = of_one[op - DWK_OP_NEGATE];
        do {
            *row = function(*row);
        } while (++row != end);
    } else if (op == DWK_OP_COMPARE) {
        do {
            *row = dwk_compare(*row, *second++, instruction >> 8) ? DWK_ONE : 0;
        } while (++row != end);
    } else if (op >= DWK_OP_ADD && op <= DWK_OP_RANDOM) {
        int32_t (*const function)(int32_t, int32_t) = of_two[op - DWK_OP_ADD];
        do {
            *row = function(*row, *second++);
        } while (++row != end);
    } else if (dwk_operand_count(op) == 3) {
        dwk_noise noise;
        dwk_noise_init(&noise, 0);
        for (; row != end; row++, second++) {
            *row = of_three(op, &noise, *row, *second, second[count]);
        }
    }
}

void dwk_machine_init(dwk_machine *machine, dwk_layer *layer, uint64_t time_ms)
{
    /* Not the stack, which would take longer to clear than most code takes to run. */
    dwk_zero(machine, offsetof(dwk_machine, stack));
    machine->layer = layer;
    machine->time_ms = time_ms;
    machine->count = 1;
}

int32_t dwk_run(dwk_machine *machine, const uint32_t *code, const uint32_t *end)
{
    const uint32_t count = machine->count;
    uint32_t used = 0;
    while (code < end) {
        const uint32_t instruction = *code++, op = instruction & 0xFFU, taken = dwk_operand_count(op) * count;
        if (op > DWK_OP_NOISE || taken > used || used - taken + count > DWK_STACK_WORDS) {
            used = 0;
            break;
        }
        used -= taken;
        if (taken != 0) {
            operate(instruction, &machine->stack[used], count);
        } else {
            push(machine, instruction, dwk_has_long_operand(op) && code != end ? *code++ : 0,
                 &machine->stack[used]);
        }
        used += count;
    }
    machine->used = used;
    dwk_zero(machine->stack, used == 0 ? 4 * count : 0);
    return machine->stack[0];
}

int32_t dwk_evaluate(dwk_layer *layer, const dwk_step *step, uint32_t table, bool *has_news)
{
    uint32_t count;
    const uint32_t *code = dwk_table(layer->scene->image, table, sizeof *code, &count);
    dwk_machine machine;
    dwk_machine_init(&machine, layer, step->time_ms);
    const int32_t result = count != 0 ? dwk_run(&machine, code, code + count) : 0;
    if (has_news != NULL) {
        *has_news = machine.has_news;
    }
    return result;
}
