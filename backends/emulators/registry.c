#include "backends/emulators/model.h"

#include <string.h>

extern const dwk_emulator_model dwk_ckled2001_emulator, dwk_lp586x_emulator, dwk_an32183a_emulator,
    dwk_an32181b_emulator, dwk_w2rg012rn_emulator, dwk_is31fl3731_emulator, dwk_is31fl37xx_emulator,
    dwk_aw20216s_emulator, dwk_ws2812_emulator, dwk_extra_emulator;

/* The build makes this DWK_EMULATOR(name) for each emulator from outside Dotwick. */
#ifndef DWK_EXTRA_EMULATORS
#define DWK_EXTRA_EMULATORS
#endif

#define DWK_EMULATOR(name) extern const dwk_emulated_chip dwk_emulated_##name;
DWK_EXTRA_EMULATORS
#undef DWK_EMULATOR

#define DWK_EMULATOR(name) {#name, &dwk_emulated_##name},
static const struct {
    const char *type;
    const dwk_emulated_chip *chip;
} extras[] = {DWK_EXTRA_EMULATORS{NULL, NULL}};

static const struct {
    const char *type;
    const dwk_emulator_model *model;
} registry[] = {
    {"ckled2001", &dwk_ckled2001_emulator},    {"lp5860", &dwk_lp586x_emulator},
    {"lp5861", &dwk_lp586x_emulator},          {"lp5862", &dwk_lp586x_emulator},
    {"lp5864", &dwk_lp586x_emulator},          {"lp5866", &dwk_lp586x_emulator},
    {"lp5868", &dwk_lp586x_emulator},          {"lp5860t", &dwk_lp586x_emulator},
    {"lp5861t", &dwk_lp586x_emulator},         {"lp5866t", &dwk_lp586x_emulator},
    {"an32183a", &dwk_an32183a_emulator},      {"an32181b", &dwk_an32181b_emulator},
    {"w2rg012rn", &dwk_w2rg012rn_emulator},    {"is31fl3731", &dwk_is31fl3731_emulator},
    {"is31fl3733", &dwk_is31fl37xx_emulator},  {"is31fl3736", &dwk_is31fl37xx_emulator},
    {"is31fl3737", &dwk_is31fl37xx_emulator},  {"is31fl3741", &dwk_is31fl37xx_emulator},
    {"is31fl3743a", &dwk_is31fl37xx_emulator}, {"aw20216s", &dwk_aw20216s_emulator},
    {"ws2812", &dwk_ws2812_emulator},          {"sk6812", &dwk_ws2812_emulator},
};

const dwk_emulator_model *dwk_emulator_find_model(const char *type)
{
    for (size_t i = 0; i < sizeof registry / sizeof registry[0]; i++) {
        if (strcmp(registry[i].type, type) == 0) {
            return registry[i].model;
        }
    }
    return &dwk_extra_emulator;
}

const dwk_emulated_chip *dwk_emulator_find_extra(const char *type)
{
    size_t i = 0;
    while (extras[i].type && strcmp(extras[i].type, type) != 0) {
        i++;
    }
    return extras[i].chip;
}

bool dwk_emulator_is_extra(const char *type)
{
    return dwk_emulator_find_model(type) == &dwk_extra_emulator && dwk_emulator_find_extra(type);
}

bool dwk_emulator_exists(const char *type)
{
    return dwk_emulator_find_model(type) != &dwk_extra_emulator || dwk_emulator_find_extra(type);
}
