/* WS2812 and SK6812: a chain of LEDs on one wire, each of which takes three or four bytes and hands on the
 * rest. A strip bus makes the waveform itself. On SPI, each bit becomes a few clocks of high and a few of
 * low.
 */
#include <dotwick/chip.h>

/* A chip's `config`, in SPI clocks: how long a 0 is high, and how long it lasts; then the same of a 1. */
enum {
    ZERO_HIGH,
    ZERO_LENGTH,
    ONE_HIGH,
    ONE_LENGTH
};

/* The datasheet's times. A 1's high and either low are long. */
#define LEAST_SHORT_NS 220U
#define MOST_SHORT_NS 380U
#define LEAST_LONG_NS 580U
#define MOST_LONG_NS 1000U
#define RESET_US 300U /* over 280 */

#define USUAL_SHORT_NS 300U
#define USUAL_ZERO_LOW_NS 850U
#define MOST_HZ 16000000U /* a bit then takes under 25 clocks, which `encode` relies on */
#define MOST_DOTS 32760U  /* whole LEDs of either kind */

static void address(const dwk_chip *chip, dwk_access *access)
{
    (void)chip, (void)access;
}

/* A 1 is never shorter than a 0, so all 1s give the size. */
static uint32_t encode(const dwk_chip *chip, const dwk_access *access, const uint8_t *cells, uint32_t count,
                       uint8_t *wire)
{
    (void)access;
    const uint8_t *config = chip->config;
    if (wire == NULL) {
        return count * config[ONE_LENGTH];
    }
    const uint32_t zero = ((1U << config[ZERO_HIGH]) - 1) << (config[ZERO_LENGTH] - config[ZERO_HIGH]);
    const uint32_t one = ((1U << config[ONE_HIGH]) - 1) << (config[ONE_LENGTH] - config[ONE_HIGH]);
    const uint32_t zero_length = config[ZERO_LENGTH], one_length = config[ONE_LENGTH];
    uint8_t *next = wire;
    uint32_t clocks = 0, held = 0; /* the low `held` bits of `clocks` are not yet written */
    for (const uint8_t *const end = cells + count; cells != end; cells++) {
        const uint32_t cell = *cells;
        for (uint32_t bit = 0x80; bit != 0; bit >>= 1) {
            if ((cell & bit) != 0) {
                clocks = clocks << one_length | one;
                held += one_length;
            } else {
                clocks = clocks << zero_length | zero;
                held += zero_length;
            }
            while (held >= 8) {
                held -= 8;
                *next++ = (uint8_t)(clocks >> held);
            }
        }
    }
    if (held != 0) {
        *next++ = (uint8_t)(clocks << (8 - held));
    }
    return (uint32_t)(next - wire);
}

static bool fits(const dwk_chip *chip)
{
    const uint8_t *config = chip->config;
    return config[ONE_LENGTH] < 25 && config[ZERO_LENGTH] <= config[ONE_LENGTH] &&
           config[ZERO_HIGH] <= config[ZERO_LENGTH] && config[ONE_HIGH] <= config[ONE_LENGTH];
}

const dwk_driver dwk_driver_ws2812 = {
    .id = DWK_DRIVER_ID('w', 's', '2', '8'), .address = address, .encode = encode, .fits = fits};

static uint32_t name_dot(const dwk_chip_type *type, const uint8_t *chosen, uint32_t dot,
                         char name[DWK_DOT_NAME_SIZE])
{
    (void)type, (void)chosen;
    dwk_name_dot(name, "D#", &dot);
    return dot < MOST_DOTS;
}

/* The whole clocks that come nearest to `usual_ns` and lie within the bounds; 0 if there are none. */
static uint32_t clocks_for(uint64_t hz, uint32_t least_ns, uint32_t usual_ns, uint32_t most_ns)
{
    const uint64_t second_ns = 1000000000;
    const uint64_t least = (least_ns * hz + second_ns - 1) / second_ns, most = most_ns * hz / second_ns;
    const uint64_t usual = (usual_ns * hz + second_ns / 2) / second_ns;
    return (uint32_t)(least > most ? 0 : usual < least ? least : usual > most ? most : usual);
}

/* Where it can be, a 1 is high for longer than it is low, since logic analysers tell the bits apart by that.
 */
static void choose_waveform(dwk_setup *setup)
{
    const uint32_t hz = setup->bus_hz;
    const uint32_t zero_high = clocks_for(hz, LEAST_SHORT_NS, USUAL_SHORT_NS, MOST_SHORT_NS);
    if (zero_high == 0 || hz > MOST_HZ) {
        setup->problem =
            "SPI cannot make this chain's waveform at the bus's speed; use 3.2MHz, or 2.7 to 4.5 "
            "MHz, or 5.3 to 16 MHz";
        return;
    }
    const uint32_t one_low = clocks_for(hz, LEAST_LONG_NS, 0, MOST_LONG_NS);
    const uint32_t longest = clocks_for(hz, LEAST_LONG_NS, MOST_LONG_NS, MOST_LONG_NS);
    const uint32_t one_high = one_low < longest ? one_low + 1 : one_low;
    uint8_t *config = setup->chip.config;
    config[ZERO_HIGH] = (uint8_t)zero_high;
    config[ZERO_LENGTH] =
        (uint8_t)(zero_high + clocks_for(hz, LEAST_LONG_NS, USUAL_ZERO_LOW_NS, MOST_LONG_NS));
    config[ONE_HIGH] = (uint8_t)one_high;
    config[ONE_LENGTH] = (uint8_t)(one_high + one_low);
}

static void set_up(dwk_setup *setup)
{
    const uint32_t link_size = setup->has_rgbw ? 4 : 3;
    for (uint32_t dot = 0; dot < setup->chip.dot_count; dot++) {
        setup->peak_na[dot] = setup->wanted_na[dot];
    }
    setup->chip.dot_count = (uint16_t)((setup->chip.dot_count + link_size - 1) / link_size * link_size);
    setup->has_series_resistors = true; /* in effect: each LED sets its own current */
    setup->registers =
        (dwk_registers){.duty_size = 1, .link_size = (uint8_t)link_size, .link_pause_us = RESET_US};
    if (!setup->is_on_strip) {
        choose_waveform(setup);
    }
}

#define MEMBER(part)                                                                     \
    .name = #part, .help = "a chain of RGB or RGBW LEDs, 8-bit PWM; a strip bus or SPI", \
    .driver = &dwk_driver_ws2812, .is_chain = true, .spi_hz = 3200000, .max_ua = 12000,  \
    .has_fixed_current = true, .lines = 1, .enable_us = 1000, .dot = name_dot, .set_up = set_up

static const dwk_chip_type sk6812 = {MEMBER(sk6812)};
const dwk_chip_type dwk_type_ws2812 = {MEMBER(ws2812), .alias = "ws2812b", .next = &sk6812};
