#include "assets/board/types.h"
#include "tests/backends/fixture.h"

#include <stdlib.h>
#include <string.h>

#define CKLED "type: ckled2001, current: 26mA"
#define LP "type: lp5860, current: 2.5mA"
#define AN83 "type: an32183a, current: 20mA, address: 0x5D"
#define AN81 "type: an32181b, current: 12mA"
#define W2RG "type: w2rg012rn, current: 20mA, address: 9"
#define IS33 "current: 30mA, address: 0x5A, type: is31fl"
#define IS41 "type: is31fl3741, current: 25mA, address: 0x31"
#define IS43 "type: is31fl3743a, current: 50%, address: 0x2C"
#define AW "type: aw20216s, current: 18mA"
#define CHAIN .has_no_detection = true, .is_write_only = true, .has_fixed_current = true, .is_chain = true
#define MOST_CHAIN_DOTS 300U

const variant variants[] = {
    {"ckled2001_i2c", "i2c", CKLED ", address: 0x75", SCALE_8, .overhead = 2},
    {"ckled2001_spi", "spi", CKLED ", enable: en, reset: rst", SCALE_8, .overhead = 2},
    {"ckled2001_hybrid", "i2c", CKLED ", address: 0x74, dimming: hybrid", SCALE_8, 2, .is_hybrid = true},
    {"lp5860_i2c_mode1", "i2c", LP ", address: 0x44", SCALE_8, .overhead = 2},
    {"lp5860_i2c_mode2", "i2c", LP ", address: 0x48, mode: 2, vsync: v", SCALE_8, .overhead = 2},
    {"lp5860_i2c_mode3", "i2c", LP ", address: 0x4C, mode: 3, vsync: v, enable: en", SCALE_16, .overhead = 2},
    {"lp5860_spi_mode1", "spi", LP, SCALE_8, .overhead = 2},
    {"lp5860_spi_mode2", "spi", LP ", mode: 2, vsync: v", SCALE_8, .overhead = 2},
    {"lp5860_spi_mode3", "spi", LP ", mode: 3, vsync: v", SCALE_16, .overhead = 2},
    {"lp5860_hybrid_mode1", "i2c", LP ", address: 0x40, dimming: hybrid", SCALE_8, 2, .is_hybrid = true},
    {"lp5860_hybrid_mode2", "spi", LP ", mode: 2, vsync: v, dimming: hybrid", SCALE_8, 2, .is_hybrid = true},
    {"an32183a", "i2c", AN83 ", reset: rst", SCALE_8, .overhead = 2},
    {"an32183a_hybrid", "i2c", AN83 ", dimming: hybrid", SCALE_8, 2, .is_hybrid = true},
    {"an32181b_i2c", "i2c", AN81 ", address: 0x55", SCALE_PALETTE, 2, .is_single = true},
    {"an32181b_burst", "i2c", AN81 ", address: 0x57, burst: true", SCALE_PALETTE, .overhead = 2},
    {"an32181b_spi", "spi", AN81 ", reset: rst", SCALE_PALETTE, 1, .is_single = true},
    {"is31fl3731", "i2c", "type: is31fl3731, address: 0x76, enable: en", SCALE_8, 2, .has_no_detection = true,
     .has_fixed_current = true},
    {"is31fl3733", "i2c", IS33 "3733, sync: master, pwm_frequency: 1.05kHz", SCALE_8, 2,
     .is_write_only = true},
    {"is31fl3733_hybrid", "i2c", IS33 "3733, dimming: hybrid", SCALE_8, 2, .is_hybrid = true,
     .is_write_only = true},
    {"is31fl3736", "i2c", IS33 "3736, resistor: 27k, enable: en", SCALE_8, 2, .is_write_only = true},
    {"is31fl3737", "i2c", IS33 "3737, pull_up: off", SCALE_8, 2, .is_write_only = true},
    {"is31fl3741", "i2c", IS41 ", enable: en, pwm_frequency: 900Hz", SCALE_8, 2, .second_page = 180},
    {"is31fl3741_hybrid", "i2c", IS41 ", dimming: hybrid", SCALE_8, 2, .is_hybrid = true, .second_page = 180},
    {"is31fl3743a", "i2c", IS43 ", sync: master", SCALE_8, .overhead = 2},
    {"is31fl3743a_hybrid", "i2c", IS43 ", dimming: hybrid", SCALE_8, 2, .is_hybrid = true},
    {"w2rg012rn_i2c", "i2c", W2RG ", matrix: 24x4", SCALE_EXPONENTIAL, 2, .word_bits = 8},
    {"w2rg012rn_i2c_4bit", "i2c", W2RG ", matrix: 24x1, word: 4", SCALE_EXPONENTIAL, 2, .word_bits = 4},
    {"w2rg012rn_i2c_16x8", "i2c", W2RG ", matrix: 16x8", SCALE_EXPONENTIAL, 2, 8, .is_16x8 = true},
    {"w2rg012rn_sp_d8", "spi", W2RG ", matrix: 24x4, protocol: sp-d8", SCALE_EXPONENTIAL, 2, 8,
     .is_sp_d8 = true},
    {"w2rg012rn_sp_d8_4bit", "spi", W2RG ", matrix: 16x8, protocol: sp-d8, word: 4", SCALE_EXPONENTIAL, 2, 4,
     .is_sp_d8 = true, .is_16x8 = true},
    {"w2rg012rn_sp_d7", "spi", W2RG ", matrix: 24x4, protocol: sp-d7", SCALE_EXPONENTIAL, 4, .word_bits = 7},
    {"w2rg012rn_sp_d7_16x8", "spi", W2RG ", matrix: 16x8, protocol: sp-d7", SCALE_EXPONENTIAL, 4, 7,
     .is_16x8 = true},
    {"w2rg012rn_ce_d8", "spi", W2RG ", matrix: 24x4, protocol: ce-d8", SCALE_EXPONENTIAL, 2, .word_bits = 8},
    {"w2rg012rn_ce_d8_4bit", "spi", W2RG ", matrix: 24x2, protocol: ce-d8, word: 4, reset: rst",
     SCALE_EXPONENTIAL, 2, .word_bits = 4},
    {"aw20216s", "spi", AW ", enable: en", SCALE_8, 2, .is_write_only = true, .has_no_detection = true},
    {"aw20216s_hybrid", "spi", AW ", dimming: hybrid", SCALE_8, 2, .is_hybrid = true, .is_write_only = true,
     .has_no_detection = true},
    {"ws2812_strip", "strip", "type: ws2812", SCALE_8, CHAIN},
    {"ws2812_spi", "spi", "type: ws2812, current: 16mA", SCALE_8, CHAIN},
    {"sk6812_spi", "spi", "type: sk6812, enable: en", SCALE_8, CHAIN},
};

const size_t variant_count = DWK_COUNT(variants);

const variant *variant_named(const char *name)
{
    for (size_t i = 0; i < variant_count; i++) {
        if (strcmp(variants[i].name, name) == 0) {
            return &variants[i];
        }
    }
    abort();
}

const char *variant_board(dwk_load *load, const variant *v, size_t count, uint64_t *seed, const char *top,
                          const char *bus_keys)
{
    const char *head =
        dwk_format(load, "version: 1\n%s\nbuses: [{name: main, type: %s%s}]\nchips: [{name: u, %s}]\nleds:\n",
                   top, v->bus, bus_keys, v->keys);
    const dwk_board *bare =
        dwk_board_parse(load, dwk_format(load, "%s  - {x: 0, y: 0}\n", head), "bare.yaml");
    if (!bare) {
        return head;
    }
    size_t numbers, total = 0;
    const dwk_setup *setup = bare->chips[0].setup;
    const dwk_chip_dot *dots = dwk_chip_dots(load, setup->type, setup->options, &numbers);
    size_t order[DWK_CHIP_MAX_DOTS] = {0};
    for (size_t dot = 0; dot < (v->is_chain ? MOST_CHAIN_DOTS : numbers); dot++) {
        if (dots[dot].name[0] != '\0') {
            const size_t other = seed ? random_below(seed, (uint32_t)total + 1) : total;
            order[total++] = order[other];
            order[other] = dot;
        }
    }
    count = count == 0 || count > total ? total : count;
    const size_t size = strlen(head) + 64 * count + 1;
    char *text = dwk_alloc(load, size, 1);
    size_t length = (size_t)snprintf(text, size, "%s", head);
    for (size_t i = 0; i < count; i++) {
        length += (size_t)snprintf(text + length, size - length, "  - {x: %zu, y: 0, w: %s}\n", i,
                                   dots[order[i]].name);
    }
    return text;
}

uint32_t variant_cost(const variant *v, uint32_t count)
{
    const uint32_t bytes = v->overhead + (v->word_bits == 4 ? (count + 1) / 2 : count);
    return v->is_sp_d8 ? (9 + 9 * bytes + 1 + 7) / 8 : bytes;
}

uint32_t variant_smallest_write(const variant *v)
{
    return variant_cost(v, v->is_16x8 ? 2 : 1);
}
