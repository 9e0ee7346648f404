#include "backends/chips/scaling.h"

#define FULL_PRODUCT ((uint64_t)UINT8_MAX * UINT8_MAX)
#define CLOSE_ENOUGH 5000U /* millionths */

static uint8_t scale_for(const dwk_setup *setup, uint32_t global, uint32_t dot)
{
    const uint64_t scale = setup->wanted_na[dot] * FULL_PRODUCT / ((uint64_t)setup->max_na * global);
    return (uint8_t)(scale < UINT8_MAX ? scale : UINT8_MAX);
}

static uint32_t peak_na(const dwk_setup *setup, uint32_t global, uint32_t dot)
{
    return (uint32_t)((uint64_t)setup->max_na * global * scale_for(setup, global, dot) / FULL_PRODUCT);
}

/* The most that any dot falls short, in millionths. */
static uint64_t shortfall(const dwk_setup *setup, uint32_t global)
{
    uint64_t worst = 0;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        const uint32_t wanted_na = setup->wanted_na[dot];
        const uint64_t missing =
            wanted_na != 0 ? UINT64_C(1000000) * (wanted_na - peak_na(setup, global, dot)) / wanted_na : 0;
        worst = missing > worst ? missing : worst;
    }
    return worst;
}

/* The registers that dim should start high: the search begins at that end, and stops when it is close. */
static uint8_t choose_global(const dwk_setup *setup)
{
    uint32_t best = UINT8_MAX;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < UINT8_MAX && least > CLOSE_ENOUGH; i++) {
        const uint32_t global = setup->is_hybrid ? i + 1 : UINT8_MAX - i;
        const uint64_t missing = shortfall(setup, global);
        if (missing < least) {
            least = missing;
            best = global;
        }
    }
    return (uint8_t)best;
}

void dwk_scaling_choose(dwk_setup *setup, dwk_scaling *scaling)
{
    scaling->global = choose_global(setup);
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        scaling->scales[dot] = setup->full_current[dot] = scale_for(setup, scaling->global, dot);
        setup->peak_na[dot] = peak_na(setup, scaling->global, dot);
    }
    dwk_registers *registers = &setup->registers;
    registers->current_dots = registers->current_least = 1;
    registers->current = scaling->scale_reg;
    if (!setup->is_hybrid) {
        registers->current = scaling->global_reg;
        registers->current_count = 1;
        setup->full_current[0] = scaling->global;
    }
}

void dwk_scaling_refresh(dwk_setup *setup, const dwk_scaling *scaling)
{
    dwk_setup_fill(setup, scaling->global_reg, scaling->global, 1);
    if (!setup->is_hybrid) {
        dwk_setup_write(setup, scaling->scale_reg, scaling->scales, setup->chip.dot_count);
    }
}
