/* Each kind of change, with the text that it must give. */
#include "assets/edit/document.h"
#include "assets/edit/outline.h"
#include "tests/support/support.h"

#define assert_text(actual, expected) cr_assert_str_eq(actual, expected, "it is:\n%s", actual)

static const char *set(const char *text, const char *path, const char *value)
{
    return dwk_text_set(test_load(), text, path, value);
}

Test(text, a_value_changes_alone)
{
    assert_text(set("é: ü # one\nColour:   &c 'red'  # two", "/color", "blue"),
                "é: ü # one\nColour:   &c blue  # two");
    assert_text(set("a: {b: rgb(1, 2, 3), c: 1}\n", "/a/c", "2"), "a: {b: rgb(1, 2, 3), c: 2}\n");
    assert_text(set("a: # why\n  keys: [1]\n  repeat: loop\nb: 1\n", "/a", "0.5"), "a: 0.5 # why\nb: 1\n");
}

Test(text, a_new_key_takes_the_style_of_its_map)
{
    assert_text(set("- {a: 1} # c\n", "/0/b", "2"), "- {a: 1, b: 2} # c\n");
    assert_text(set("- a: 1 # c\n  layers:\n    - x\n", "/0/b/c", "2"),
                "- a: 1 # c\n  b: {c: 2}\n  layers:\n    - x\n");
}

Test(text, a_new_key_comes_before_a_list_of_layers)
{
    assert_text(set("- layers: []\n", "/0/name", "a"), "- name: a\n  layers: []\n");
}

Test(text, a_change_through_an_alias_leaves_its_anchor)
{
    assert_text(set("- &a {x: 1, y: [2]}\n- *a\n", "/1/x", "3"), "- &a {x: 1, y: [2]}\n- {x: 3, y: [2]}\n");
    assert_text(set("- &a {y: [2]}\n- {<<: *a}\n", "/1/y/0", "3"), "- &a {y: [2]}\n- {<<: *a, y: [3]}\n");
}

Test(text, an_item_goes_and_moves_with_its_comments)
{
    const char *text = "l: # all\n  # first\n  - a: 1 # one\n    b: 2\n\n  - g:\n      - x\n# end\n";
    assert_text(dwk_text_remove(test_load(), text, "/l/0"), "l: # all\n  - g:\n      - x\n# end\n");
    assert_text(dwk_text_remove(test_load(), text, "/l/0/a"),
                "l: # all\n  # first\n  - b: 2\n\n  - g:\n      - x\n# end\n");
    assert_text(dwk_text_move(test_load(), text, "/l/0", "/l/2"),
                "l: # all\n  - g:\n      - x\n\n  # first\n  - a: 1 # one\n    b: 2\n# end\n");
    assert_text(dwk_text_move(test_load(), text, "/l/0", "/l/1/g/0"),
                "l: # all\n  - g:\n      # first\n      - a: 1 # one\n        b: 2\n      - x\n# end\n");
    cr_assert_null(dwk_text_move(test_load(), text, "/l/1", "/l/1/g/0"));
}

Test(text, layers_added_to_an_empty_list_get_lines_of_their_own)
{
    assert_text(
        dwk_text_insert(test_load(), "layers: [] # none\n", "/layers/0", "{states: [{name: a, layers: []}]}"),
        "layers: # none\n  - states:\n      - name: a\n        layers: []\n");
}

Test(selection, tags_stay_while_whole_and_long_runs_become_ranges)
{
    const dwk_board *board = dwk_board_parse(
        test_load(), "version: 1\nleds: [{grid: 2x1, name: t, tags: top}, {grid: 8x1, name: f}]", "b");
    bool flags[10] = {true, true, false, true, true, true, true, true, false, true};
    assert_text(dwk_selection_write(test_load(), "leds: [f7, top]", "/leds", board, flags),
                "leds: [f7, top, f1..f5]");
    flags[0] = false;
    assert_text(dwk_selection_write(test_load(), "leds: top", "/leds", board, flags),
                "leds: [t1, f1..f5, f7]");
}

Test(document, a_file_that_changed_meanwhile_is_not_overwritten)
{
    dwk_document *document = dwk_alloc(test_load(), 1, sizeof *document);
    const char *path = test_write("a.yaml", "a: 1\n");
    cr_assert(dwk_document_read(document, test_load(), path));
    dwk_document_change(document, "a: 2\n", 0);
    test_write("a.yaml", "a: 3\n");
    cr_assert_not(dwk_document_save(document, test_load(), path));
    cr_assert_not(dwk_document_save(document, test_load(), test_write("b.yaml", "")));
    assert_text(test_read("a.yaml", NULL), "a: 3\n");
    cr_assert(dwk_document_save(document, test_load(), test_path("c.yaml")));
    assert_text(test_read("c.yaml", NULL), "a: 2\n");
    dwk_document_close(document);
}

Test(document, a_drag_is_one_step_and_the_file_keeps_its_encoding)
{
    dwk_document *document = dwk_alloc(test_load(), 1, sizeof *document);
    const char *path = test_write_bytes("a.yaml",
                                        "\xFF\xFE"
                                        "1\0\r\0\n\0",
                                        8);
    cr_assert(dwk_document_read(document, test_load(), path));
    dwk_document_change(document, "2\n", 7);
    dwk_document_change(document, "é\n", 7);
    cr_assert(dwk_document_save(document, test_load(), path));
    cr_assert_arr_eq(test_read("a.yaml", NULL), "\xFF\xFE\xE9\0\r\0\n\0", 8);
    cr_assert(dwk_document_step(document, -1) && !dwk_document_step(document, -1));
    assert_text(dwk_document_text(document), "1\n");
    dwk_document_close(document);
}
