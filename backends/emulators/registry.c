#include "backends/emulators/model.h"

#include <string.h>

extern const dwk_emulator_model dwk_ckled2001_emulator, dwk_lp586x_emulator, dwk_an32183a_emulator,
    dwk_an32181b_emulator, dwk_w2rg012rn_emulator, dwk_stand_in_emulator;

static const struct {
    const char *type;
    const dwk_emulator_model *model;
} registry[] = {
    {"ckled2001", &dwk_ckled2001_emulator}, {"lp5860", &dwk_lp586x_emulator},
    {"lp5861", &dwk_lp586x_emulator},       {"lp5862", &dwk_lp586x_emulator},
    {"lp5864", &dwk_lp586x_emulator},       {"lp5866", &dwk_lp586x_emulator},
    {"lp5868", &dwk_lp586x_emulator},       {"lp5860t", &dwk_lp586x_emulator},
    {"lp5861t", &dwk_lp586x_emulator},      {"lp5866t", &dwk_lp586x_emulator},
    {"an32183a", &dwk_an32183a_emulator},   {"an32181b", &dwk_an32181b_emulator},
    {"w2rg012rn", &dwk_w2rg012rn_emulator},
};

const dwk_emulator_model *dwk_emulator_find_model(const char *type)
{
    for (size_t i = 0; i < sizeof registry / sizeof registry[0]; i++) {
        if (strcmp(registry[i].type, type) == 0) {
            return registry[i].model;
        }
    }
    return &dwk_stand_in_emulator;
}

bool dwk_emulator_exists(const char *type)
{
    return dwk_emulator_find_model(type) != &dwk_stand_in_emulator;
}
