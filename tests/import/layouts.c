#include "tests/import/common.h"

#include "assets/base/json.h"
#include "assets/base/value.h"

Test(kle, steps_and_sizes_last_one_key_and_rotation_turns_about_its_pivot)
{
    const dwk_board *board = import_as(
        test_write(
            "pad.json",
            "[{\"name\": \"Pad\"}, [\"A\", {\"x\": 0.5, \"w\": 2}, \"B\", {\"d\": true}, \"logo\", \"C\"],\n"
            " [{\"r\": 90, \"rx\": 5, \"ry\": 1, \"h\": 2}, \"D\"], [\"E\"]]"),
        NULL);
    cr_assert_str_eq(board->name, "Pad");
    cr_assert_str_eq(names_of(board), "a b c d e");
    assert_at(&board->leds[1], 2.5, 0.5, 2, 1);
    assert_at(&board->leds[2], 5, 0.5, 1, 1);
    assert_at(&board->leds[3], 4, 1.5, 1, 2);
    assert_at(&board->leds[4], 3.5, 1.5, 1, 1);
    cr_assert_eq(board->leds[4].rotation, 90);
}

Test(kle, raw_data_gives_the_same_board_as_json)
{
    const char *json =
        import_as(test_write("a/pad.json", "[[\"Q\", {\"x\": 0.25}, \"W\"], [\"A\"]]"), NULL)->text;
    cr_assert_str_eq(
        import_as(test_write("b/pad.txt", "\xEF\xBB\xBF[\"Q\",{x:.25},\"W\"],\r\n[\"A\"]"), NULL)->text,
        json);
    cr_assert_eq(import_as(test_write("row.txt", "[\"Q\",{w:2},\"W\"]"), NULL)->led_count, 2);
}

Test(kle, legends_become_the_names_that_the_preview_types)
{
    const dwk_board *board = import_as(
        test_write("keys.txt", "[\"/\", \"7\\nHome\", \"&\\n7\", \"?\\n/\", \"Shift\", \"Shift\", \"Shift\", "
                               "{w: 6}, \"\", \"\", \"&larr;\", \"<b>Raise</b>\", \"F10\"]"),
        NULL);
    cr_assert_str_eq(names_of(board), "psls p7 n7 slsh lsft rsft rsft_2 spc - left raise f10");
    cr_assert_str_eq(board->leds[10].label, "Raise");
}

Test(kle, awkward_text_stays_text)
{
    const dwk_board *board = import_as(
        test_write("odd.json",
                   "[{\"name\": \"a: \\\"b\\\"\\n# c \\u0085\\u2028\\\\\"}, [\"}, {x: *\", \"No\"]]"),
        NULL);
    cr_assert_str_eq(board->name, "a: \"b\"\n# c \xC2\x85\xE2\x80\xA8\\");
    cr_assert_str_eq(board->leds[0].label, "}, {x: *");
    cr_assert_str_eq(board->leds[1].name, "no");
}

static double number(const dwk_yaml *key, const char *name)
{
    return dwk_yaml_number(test_load(), dwk_yaml_get(key, name), DWK_UNIT_NUMBER, -1e3, 1e3, 0);
}

Test(kle, real_layouts_agree_with_another_parser)
{
    static const char *const names[] = {"ansi-104", "iso-105", "ergodox", "atreus", "planck"};
    for (size_t i = 0; i < DWK_COUNT(names); i++) {
        const dwk_board *board =
            import_as(test_shared(dwk_format(test_load(), "samples/kle/%s.json", names[i])), NULL);
        const dwk_yaml *parsed = dwk_json_read(
            test_load(), test_shared(dwk_format(test_load(), "samples/kle/%s-internal.json", names[i])),
            (dwk_place){0});
        const dwk_yaml *keys = dwk_yaml_get(parsed->items[0], "keys");
        cr_assert_eq(board->led_count, keys->count);
        for (size_t k = 0; k < keys->count; k++) {
            const dwk_yaml *key = keys->items[k];
            const double x = number(key, "x") + number(key, "width") / 2 - number(key, "rotation_x");
            const double y = number(key, "y") + number(key, "height") / 2 - number(key, "rotation_y");
            const double angle = atan2(y, x) + number(key, "rotation_angle") * M_PI / 180;
            assert_at(&board->leds[k], number(key, "rotation_x") + hypot(x, y) * cos(angle),
                      number(key, "rotation_y") + hypot(x, y) * sin(angle), number(key, "width"),
                      number(key, "height"));
        }
    }
}

Test(via, only_the_default_options_and_real_switches_are_keys)
{
    const dwk_board *board = import_as(
        test_write("via.json",
                   "{\"name\": \"V\", \"layouts\": {\"keymap\": [[\"0,0\", {\"w\": 2}, \"0,1\\n\\n\\n0,0\", "
                   "\"0,1\\n\\n\\n0,1\", \"e0\", \"1,12\\n\\n\\n\\n\\n\\n\\n\\n\\ne1\"]]}}"),
        NULL);
    cr_assert_str_eq(names_of(board), "r0c0 r0c1 r1c12");
    assert_at(&board->leds[2], 5.5, 0.5, 1, 1);
    cr_assert(board->leds[2].is_round);
}

Test(ledmap, leds_keep_their_physical_numbers)
{
    const dwk_board *board =
        import_as(test_write("map.json", "{\"width\": 3, \"map\": [0, -1, 1, 4, 3, -1]}"), NULL);
    cr_assert_eq(board->led_count, 5);
    assert_at(&board->leds[1], 2, 0, 1, 1);
    assert_at(&board->leds[3], 1, 1, 1, 1);
    cr_assert_str_eq(board->leds[2].tags[0], "unmapped");
    assert_contains(test_messages(test_load()), "leaves out 1");
}

Test(ledmap, with_no_width_it_is_a_strip_unless_columns_are_given)
{
    assert_at(&import_as(test_write("map.json", "{\"map\": [3, 2, 0, 1]}"), NULL)->leds[1], 3, 0, 1, 1);
    assert_contains(test_messages(test_load()), "--columns");
    assert_contains(test_run_ok("dotwick import map.json --columns 2 -o b.yaml"),
                    "b.yaml: 4 LEDs, not wired");
    assert_contains(test_read("b.yaml", NULL), "  - {x: 0, y: 1}\n  - {x: 1, y: 1}\n");
}

Test(ledmap, the_board_keeps_the_maps_size_whatever_is_blank_or_unmapped)
{
    const dwk_board *board =
        import_as(test_write("map.json", "{width: 4, height: 3, map: [-1, -1, -1, -1, -1, 9, 0]}"), NULL);
    cr_assert(board->left == -0.5 && board->top == -0.5 && board->width == 4 && board->height == 3);
    assert_at(&board->leds[9], 1, 1, 1, 1);
    cr_assert(board->leds[1].y > 3);
}

Test(ledmap, a_gap_map_has_an_led_in_each_cell_but_the_gaps)
{
    const dwk_board *board = import_as(test_write("gaps.json", "[-1, 1, 0,\n-1, 1, 1]"), NULL);
    cr_assert(board->led_count == 4 && board->width == 3 && board->height == 2);
    assert_at(&board->leds[2], 1, 1, 1, 1);
    cr_assert(board->leds[0].dots[0].gain == 1 && board->leds[1].dots[0].gain == 0);
    assert_contains(refusal(test_write("line.json", "[-1, 1, 0, 1]")), "give --columns");
    cr_assert_eq(import_as(test_write("keys.json", "[\"1\", \"0\"]"), NULL)->led_count, 2);
}

Test(json, mistakes_are_reported_at_their_place)
{
    assert_contains(refusal(test_write("a.json", "[[\"A\",\n  {\"w\": wide}, \"B\"]]")),
                    "a.json:2:9: this is not JSON");
    assert_contains(refusal(test_write("b.json", "[[\"A\",\n  {\"w\": \"wide\"}, \"B\"]]")), "b.json:2:9: ");
    assert_contains(refusal(test_write("c.json", "{\"map\": [0, 1")), "ends too soon");
    assert_contains(refusal(test_write("d.json", "{\"palette\": []}")), "neither 'layouts' nor 'map'");
    assert_contains(refusal(test_write("e.json", "{\"map\": [0], \"map\": [1]}")), "duplicate");
    assert_contains(refusal(test_write("f.json", "")), "0 LEDs");
}

Test(wiring, every_type_of_chip_wires_a_layout_in_order_over_as_many_chips_as_it_takes)
{
    const char *row = "[";
    for (int i = 0; i < 300; i++) {
        row = dwk_format(test_load(), "%s\"\",", row);
    }
    const char *path = test_write("row.txt", dwk_format(test_load(), "%s]", row));
    size_t count;
    const dwk_chip_type *const *types = dwk_chip_types(test_load(), &count);
    for (size_t i = 0; i < count; i++) {
        const dwk_board *board = import_as(path, types[i]->name);
        cr_assert_eq(board->leds[299].chip, (int32_t)board->chip_count - 1);
        cr_assert(board->leds[299].dots[DWK_DOT_B].name);
    }
    const dwk_board *board = import_as(path, "snled27351");
    cr_assert(board->chip_count == 5 && board->bus_count == 2, "64 LEDs a chip, and four addresses a bus");
}

Test(command, a_wrong_call_or_a_bad_file_writes_nothing)
{
    test_write("bad.json", "[[");
    cr_assert_eq(test_run("dotwick import bad.json -o b.yaml").status, 1);
    const test_result result = test_run("dotwick import bad.json --chip lp5886 -o b.yaml");
    cr_assert_eq(result.status, 2);
    assert_contains(result.err, "lp5866");
    cr_assert_not(test_exists("b.yaml"));
}

Test(kle, rows_of_bare_numbers_are_not_taken_for_keys)
{
    assert_contains(refusal(test_write("points.json", "[[0, 0], [1, 0], [2, 5]]")),
                    "these rows hold numbers");
    assert_contains(refusal(test_write("gaps.json", "[1, 1, -1],\n[1, 0, 1]")), "these rows hold numbers");
    cr_assert_eq(import_as(test_write("pad.json", "[[\"7\", \"8\"], [\"4\", \"5\"]]"), NULL)->led_count, 4);
}
