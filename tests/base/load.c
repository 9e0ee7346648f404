#include "tests/support/support.h"

Test(load, messages_print_once_each_in_file_order_on_one_line)
{
    dwk_load *load = test_load();
    dwk_error(load, (dwk_place){"b", 9, 1}, "late");
    dwk_warn(load, (dwk_place){"a", 1, 1}, "other\nfile");
    dwk_error(load, (dwk_place){"b", 2, 5}, "early");
    dwk_error(load, (dwk_place){"b", 2, 5}, "early");
    cr_assert_str_eq(test_messages(load), "b:2:5: early\nb:9:1: late\na:1:1: warning: other file\n");
    cr_assert_eq(load->error_count, 3);
}

Test(load, a_flood_of_warnings_is_cut_short_and_hides_no_error)
{
    dwk_load *load = test_load();
    for (uint32_t line = 1; line <= 20000; line++) {
        dwk_warn(load, (dwk_place){"a", line, 1}, "hm");
    }
    dwk_error(load, (dwk_place){"a", 30000, 1}, "the one that matters");
    assert_contains(test_messages(load), "a:30000:1: the one that matters\ndotwick: 19900 more messages");
}

Test(load, a_growing_array_keeps_its_items_and_zeroes_the_next)
{
    size_t *items = NULL;
    for (size_t count = 0; count < 5000; count++) {
        items = dwk_grow(test_load(), items, count, sizeof *items);
        cr_assert_eq(items[count], 0);
        items[count] = count + 1;
    }
    for (size_t i = 0; i < 5000; i++) {
        cr_assert_eq(items[i], i + 1);
    }
}

Test(load, a_suggestion_is_a_near_name_or_else_all_names)
{
    const char *const names[] = {"solid", "gradient", "noise"};
    cr_assert_str_eq(dwk_suggest(test_load(), "sloid", names, 3), "did you mean 'solid'?");
    cr_assert_str_eq(dwk_suggest(test_load(), "grad", names, 3), "did you mean 'gradient'?");
    cr_assert_str_eq(dwk_suggest(test_load(), "fire", names, 3), "use solid, gradient or noise");
}
