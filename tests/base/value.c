#include "tests/support/support.h"

#include "assets/base/value.h"

typedef struct number_case {
    const char *text;
    dwk_unit unit;
    double value;
} number_case;

Test(value, numbers_are_read_with_their_units)
{
    static const number_case cases[] = {
        {"0.5", DWK_UNIT_NUMBER, 0.5},        {"10%", DWK_UNIT_NUMBER, 0.1},
        {"50 %", DWK_UNIT_NUMBER, 0.5},       {"-.25", DWK_UNIT_NUMBER, -0.25},
        {"\u22123.5", DWK_UNIT_NUMBER, -3.5}, {"1e-3", DWK_UNIT_NUMBER, 0.001},
        {"010", DWK_UNIT_INTEGER, 10},        {"0X7f", DWK_UNIT_INTEGER, 127},
        {"0b101", DWK_UNIT_INTEGER, 5},       {"1.1 s", DWK_UNIT_MS, 1100},
        {"4.35s", DWK_UNIT_MS, 4350},         {"50d", DWK_UNIT_MS, 4320000000},
        {"2MIN", DWK_UNIT_MS, 120000},        {"0", DWK_UNIT_MS, 0},
        {"0.45A", DWK_UNIT_MA, 450},          {"500\u00a0µA", DWK_UNIT_MA, 0.5},
        {"400 KHZ", DWK_UNIT_HZ, 400000},     {"0.25turn", DWK_UNIT_DEGREES, 90},
        {"45°", DWK_UNIT_DEGREES, 45},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        double value = -1;
        cr_assert(dwk_parse_number(cases[i].text, cases[i].unit, &value), "%s", cases[i].text);
        cr_assert_eq(value, cases[i].value, "%s gave %.17g", cases[i].text, value);
    }
}

Test(value, garbage_is_not_a_number)
{
    static const number_case cases[] = {
        {"", DWK_UNIT_NUMBER, 0},     {"12abc", DWK_UNIT_NUMBER, 0}, {"0,5", DWK_UNIT_NUMBER, 0},
        {"nan", DWK_UNIT_NUMBER, 0},  {"1e999", DWK_UNIT_NUMBER, 0}, {"0x10", DWK_UNIT_NUMBER, 0},
        {"--1", DWK_UNIT_NUMBER, 0},  {"1.5", DWK_UNIT_INTEGER, 0},  {"0x", DWK_UNIT_INTEGER, 0},
        {"1 2", DWK_UNIT_INTEGER, 0}, {"5", DWK_UNIT_MS, 0},         {"5m", DWK_UNIT_MS, 0},
        {"20", DWK_UNIT_MA, 0},       {"2s", DWK_UNIT_MA, 0},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        double value;
        cr_assert_not(dwk_parse_number(cases[i].text, cases[i].unit, &value), "%s", cases[i].text);
    }
}

Test(value, a_bad_value_gives_the_fallback_and_a_remedy)
{
    dwk_load *load = test_load();
    const dwk_yaml *const *items =
        dwk_yaml_parse(load, "- 0,5\n- 300\n- 2\n- flase\n- scren\n- [1]\n", "f")->items;
    cr_assert_eq(dwk_yaml_number(load, items[0], DWK_UNIT_NUMBER, 0, 1, 7), 7);
    cr_assert_eq(dwk_yaml_number(load, items[1], DWK_UNIT_MS, 0, 1000, 7), 7);
    cr_assert_eq(dwk_yaml_number(load, items[2], DWK_UNIT_NUMBER, 0, 1, 7), 7);
    cr_assert_not(dwk_yaml_flag(load, items[3], false));
    cr_assert_eq(dwk_yaml_choice(load, items[4], "blend", (const char *const[]){"add", "screen", NULL}, 7),
                 7);
    cr_assert_null(dwk_yaml_text(load, items[5], NULL));
    cr_assert_not(dwk_yaml_version(load, items[2]));
    const char *messages = test_messages(load);
    assert_contains(messages, "f:1:3: '0,5' has a comma; write a decimal point, as in 0.5");
    assert_contains(messages, "f:2:3: '300' has no unit");
    assert_contains(messages, "f:3:3: '2' is out of range; use 0 to 1");
    assert_contains(messages, "did you mean 'false'?");
    assert_contains(messages, "did you mean 'screen'?");
    assert_contains(messages, "f:6:3: this is a list");
    assert_contains(messages, "use a newer Dotwick");
}
