#include "engine/color.h"
#include "tests/support/scene.h"

Test(fixed, a_product_of_units_is_rounded_to_nearest)
{
    for (uint32_t i = 0; i < 2000000; i++) {
        const uint32_t a = dwk_hash(i, 1) >> 16, b = i < 65536 ? i : dwk_hash(i, 2) >> 16;
        if (dwk_mul(a, b) != ((uint64_t)a * b * 2 + 65535) / 131070 || dwk_mul(b, 65535) != b) {
            cr_assert_fail("%u * %u", a, b);
        }
    }
}

Test(fixed, sine_is_within_two_steps_and_exact_on_the_axes)
{
    double worst = 0;
    for (uint32_t angle = 0; angle < 65536; angle++) {
        worst = fmax(worst, fabs(dwk_sine(angle) - 32768 * sin(angle * M_PI / 32768)));
    }
    assert_near(worst, 0, 2);
    cr_assert(dwk_sine(0) == 0 && dwk_sine(16384) == 32768 && dwk_sine(32768) == 0 &&
              dwk_sine(49152) == -32768);
}

Test(fixed, bearing_follows_atan2_clockwise_from_the_top)
{
    double worst = 0;
    for (int32_t x = -30000; x <= 30000; x += 500) {
        for (int32_t y = -30000; y <= 30000; y += 375) {
            worst =
                fmax(worst, x == 0 && y == 0
                                ? 0
                                : fabs(remainder(dwk_bearing(x, y) - atan2(x, -y) * 32768 / M_PI, 65536)));
        }
    }
    assert_near(worst, 0, 2);
}

Test(fixed, roots_quotients_and_fractions_match_wide_arithmetic)
{
    for (uint32_t i = 0; i < 100000; i++) {
        const uint32_t a = dwk_hash(i, 1) >> i % 32, period = (dwk_hash(i, 2) >> (1 + i % 31)) + 1;
        const uint64_t time = (uint64_t)dwk_hash(i, 3) << i % 33 | a;
        uint32_t remainder;
        const uint32_t quotient = dwk_divide(time, period, &remainder);
        const uint32_t fraction = a >= period ? 65535 : (uint32_t)(((uint64_t)a << 16) / period);
        dwk_ratio ratio;
        dwk_ratio_init(&ratio, period);
        if (dwk_sqrt(a) != (uint32_t)sqrt(a) || quotient != (uint32_t)(time / period) ||
            remainder != time % period || dwk_fraction(a, period) != fraction ||
            abs((int)dwk_ratio_of(&ratio, a) - (int)fraction) > 3) {
            cr_assert_fail("%u, %u, %llu", a, period, (unsigned long long)time);
        }
    }
}

Test(fixed, the_hash_sets_each_bit_half_the_time)
{
    for (unsigned bit = 0; bit < 32; bit++) {
        unsigned set = 0;
        for (uint32_t i = 0; i < 10000; i++) {
            set += dwk_hash(i % 100, i / 100) >> bit & 1U;
        }
        assert_near(set, 5000, 200); /* four standard deviations */
    }
}

Test(fixed, a_ratio_is_near_the_true_fraction_and_never_wraps)
{
    for (uint32_t round = 0; round < 200000; round++) {
        const uint32_t whole = round < 70000 ? round + 1 : dwk_max(dwk_hash(round, 0) >> round % 16, 1);
        dwk_ratio ratio;
        dwk_ratio_init(&ratio, whole);
        const uint32_t parts[] = {0, dwk_hash(round, 1) % whole, whole - 1};
        for (size_t i = 0; i < 3; i++) {
            const double error = dwk_ratio_of(&ratio, parts[i]) - 65536.0 * parts[i] / whole;
            if (fabs(error) > 4) {
                cr_assert_fail("%u of %u is off by %g", parts[i], whole, error);
            }
        }
    }
}

Test(fixed, an_exact_ratio_is_the_fraction_rounded_down)
{
    for (uint32_t whole = 1; whole <= 65535; whole++) {
        dwk_ratio ratio;
        dwk_ratio_init(&ratio, whole);
        const uint32_t parts[] = {0, whole / 2, dwk_hash(whole, 1) % whole, whole - 1};
        for (size_t i = 0; i < 4; i++) {
            if ((uint64_t)ratio.inverse * whole > UINT64_C(1) << 32 ||
                dwk_exact_ratio_of(&ratio, parts[i]) != (parts[i] << 16) / whole) {
                cr_assert_fail("%u of %u", parts[i], whole);
            }
        }
    }
}

Test(fixed, a_root_is_rounded_down_on_both_sides_of_every_square)
{
    for (uint32_t root = 1; root <= 65535; root++) {
        if (dwk_sqrt(root * root) != root || dwk_sqrt(root * root - 1) != root - 1 ||
            dwk_sqrt(root * root + 2 * root) != root) {
            cr_assert_fail("near %u squared", root);
        }
    }
}
