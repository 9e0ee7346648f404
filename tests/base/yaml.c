#include "tests/support/support.h"

#include "assets/base/typed.h"

static const dwk_yaml *parse(const char *text)
{
    return dwk_yaml_parse(test_load(), text, "f.yaml");
}

static const char *messages_for(const char *text)
{
    dwk_load load = {0};
    dwk_yaml_parse(&load, text, "f.yaml");
    const char *messages = test_messages(&load);
    dwk_load_free(&load);
    return messages;
}

static const char *repeated(const char *part, size_t count)
{
    const size_t length = strlen(part);
    char *text = dwk_alloc(test_load(), count * length + 1, 1);
    for (size_t i = 0; i < count * length; i++) {
        text[i] = part[i % length];
    }
    return text;
}

Test(yaml, every_node_knows_its_line_and_column)
{
    const dwk_yaml *item = dwk_yaml_get(parse("a: 1\nb:\n  - é\n  - [é, x]\n"), "b")->items[1]->items[1];
    cr_assert_str_eq(item->text, "x");
    cr_assert_eq(item->place.line, 4);
    cr_assert_eq(item->place.column, 9);
}

Test(yaml, keys_match_in_any_case_and_spelling)
{
    const dwk_yaml *map = parse("Colour: 1\nCURRENT-limit: 2\nhour: 3\n");
    cr_assert_str_eq(dwk_yaml_get(map, "color")->text, "1");
    cr_assert_str_eq(dwk_yaml_get(map, "current_limit")->text, "2");
    cr_assert_null(dwk_yaml_get(map, "hor"));
}

Test(yaml, own_keys_beat_merged_ones_and_earlier_merges_beat_later)
{
    const dwk_yaml *map =
        dwk_yaml_get(parse("p: &p {a: 1, b: 1}\nq: &q {b: 2, c: 2}\nr: {<<: [*p, *q], a: 3}\n"), "r");
    cr_assert_eq(map->count, 3);
    cr_assert_str_eq(dwk_yaml_get(map, "a")->text, "3");
    cr_assert_str_eq(dwk_yaml_get(map, "b")->text, "1");
    cr_assert_str_eq(dwk_yaml_get(map, "c")->text, "2");
    cr_assert_eq(test_load()->error_count, 0);
}

Test(yaml, what_is_ambiguous_is_reported_with_its_place_and_remedy)
{
    static const char *const cases[][3] = {
        {"color: #ff8000\n", "f.yaml:1:8:", "\"#ff8000\""},
        {"a: {color: #f80, b: 1}\n", "f.yaml:1:12:", "\"#f80\""},
        {"a: [red, #ff8000,\n  blue]\n", "f.yaml:1:10:", "in quotes"},
        {"a:\n  - #ff8000\n", "f.yaml:2:5:", "in quotes"},
        {"a:\n\tb: 1\n", "f.yaml:2:1:", "use spaces"},
        {"a:\n  - b\n\t- c\n", "f.yaml:3:1:", "use spaces"},
        {"a: [0,5]\n", "f.yaml:1:5:", "for two, put a space after the comma, and for one, write 0.5"},
        {"a: [0,25, 0,75]\n", "f.yaml:1:11:", "write 0.75"},
        {"a: {at: 1,5s, b: 1}\n", "f.yaml:1:9:", "write 1.5s"},
        {"a: 1\nb: 2\nA: 3\n", "f.yaml:3:1:", "twice, first on line 1"},
        {"a:\nb: 1\n", "f.yaml:1:1:", "has no value"},
        {"a: {b:1}\n", "f.yaml:1:5:", "space after the colon"},
        {"when: !fault\n", "f.yaml:1:7:", "in quotes"},
        {"a:\u00a01\n", "f.yaml:1:3:", "no-break space"},
        {"```yaml\na: 1\n", "f.yaml:1:1:", "Markdown fence"},
        {"a: *b\n", "f.yaml:1:4:", "define it"},
        {"a: &a [*a]\n", "f.yaml:1:8:", "define it"},
        {"# nothing\n", "f.yaml:1:1:", "empty"},
        {"a: 1\n---\nb: 2\n", "f.yaml:2:1:", "second YAML document"},
        {"a: [1, 2\nb: 3\n", "f.yaml:2:", "close the '['"},
        {"a: \"x\\0y\"\n", "f.yaml:1:4:", "NUL"},
        {"a: 1\nb: \x01\n", "f.yaml:2:4:", "remove it"},
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        assert_contains(messages_for(cases[i][0]), cases[i][1]);
        assert_contains(messages_for(cases[i][0]), cases[i][2]);
    }
}

Test(yaml, what_only_resembles_a_trap_is_accepted)
{
    static const char *const cases[] = {
        "a: \"#ff8000\" # was: #ff0000\n",
        "a: red #bad\n",
        "a: #add more\n  - 1\n",
        "a: [1,2,3]\n",
        "a: [0.5,0.5]\n",
        "a: [0, 5]\n",
        "a: 'it''s: #fff'\n",
        "a: 1\n\t\n\t# note\n",
        "---\na: 1\n---\n",
    };
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_assert_str_empty(messages_for(cases[i]), "%s", messages_for(cases[i]));
    }
}

Test(yaml, an_unquoted_color_function_stays_one_value_within_braces)
{
    cr_assert_str_eq(dwk_yaml_get(parse("{color: rgb(255, 0,10), b: 1}"), "color")->text, "rgb(255, 0,10)");
    cr_assert_eq(test_load()->error_count, 0);
}

Test(yaml, aliases_count_as_expanded)
{
    const char *text = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (int i = 1; i < 10; i++) {
        text = dwk_format(test_load(), "%sa%d: &a%d [%sx]\n", text, i, i,
                          repeated(dwk_format(test_load(), "*a%d, ", i - 1), 10));
    }
    cr_assert_null(parse(text));
    assert_contains(test_messages(test_load()), "more than 1000000 values");
}

Test(yaml, nesting_is_limited_directly_and_through_aliases)
{
    assert_contains(messages_for(repeated("[", 100000)), "nested more than 100 deep");
    const char *open = repeated("[", 60);
    const char *close = repeated("]", 60);
    const char *anchored = dwk_format(test_load(), "a: &a %s%s\n", open, close);
    cr_assert_str_empty(messages_for(anchored));
    assert_contains(messages_for(dwk_format(test_load(), "%sb: %s*a%s\n", anchored, open, close)),
                    "nested more than");
}

Test(yaml, a_file_over_the_limit_is_refused)
{
    test_run_ok("truncate -s 17M big.yaml");
    cr_assert_null(dwk_yaml_read(test_load(), test_path("big.yaml"), (dwk_place){0}));
    assert_contains(test_messages(test_load()), "limit of 16 MB");
}

#define LAMP_KEYS(P) \
    P(STRING, name, NULL, "", TEXT) P(ANY, color, "", "", TREE) P(SCALAR, size, "", "", SIZE, NUMBER, 0, 9)
#define ROOM_KEYS(P)                             \
    P(ANY, lamps, "", "", LIST, lamp, 2)         \
    P(SCALAR, load, "", "", NUMBER, MA, 0, 2000) \
    P(WHOLE, doors, "", "", WHOLE, 0, 99)        \
    P(BOOLEAN, lit, "", "", FLAG) P(CHOICE, use, "", "", WORD, "use", uses) P(NAMES, tags, "", "", TEXTS, 2)
#define LAMP_FIELD(...) DWK_FIELD(lamp, __VA_ARGS__)
#define ROOM_FIELD(...) DWK_FIELD(room, __VA_ARGS__)

static const cyaml_strval_t uses[] = {{"hall", 4}, {"back_room", 7}};
DWK_DECLARE_RECORD(lamp, LAMP_KEYS, "")
DWK_DECLARE_RECORD(room, ROOM_KEYS, "")
DWK_DECLARE_TYPED(lamp, LAMP_KEYS, "")
DWK_DECLARE_TYPED(room, ROOM_KEYS, "")
DWK_DEFINE_RECORD(lamp, LAMP_KEYS, "a lamp")
DWK_DEFINE_RECORD(room, ROOM_KEYS, "a room")
DWK_DEFINE_TYPED(lamp, LAMP_KEYS, LAMP_FIELD, NULL);
DWK_DEFINE_TYPED(room, ROOM_KEYS, ROOM_FIELD, NULL);

Test(yaml, a_typed_record_holds_each_value_whatever_its_spelling)
{
    const dwk_room_values *room =
        dwk_typed_load(test_load(),
                       parse("lamps: [&a {name: \"\\\"é\\n😀\", size: 0.1 x 2}, {<<: *a, size: 3}]\nload: 1.5 "
                             "A\ndoors: 010\nlit: on\nuse: Back-Room\ntags: null"),
                       &dwk_room_typed);
    cr_assert_eq(test_load()->error_count, 0);
    cr_assert(*room->load == 1500 && *room->doors == 10 && room->lit && *room->use == 7 &&
              room->lamps_count == 2);
    cr_assert(room->lamps[0].size[0] == 0.1 && room->lamps[0].size[1] == 2 && room->lamps[1].size[1] == 3);
    cr_assert_str_eq(room->lamps[1].name, "\"é\n😀");
    cr_assert(room->tags_count == 1 && strcmp(room->tags[0], "null") == 0);
}

Test(yaml, a_typed_record_leaves_out_what_is_wrong_and_names_its_line)
{
    const dwk_room_values *room = dwk_typed_load(
        test_load(), parse("doors: 12abc\nlit: flase\nload: 2mA\nlamps: [3, {name: b}]"), &dwk_room_typed);
    cr_assert(!room->doors && !room->lit && *room->load == 2 && !room->lamps[0].name && room->lamps[1].name);
    assert_contains(test_messages(test_load()), "f.yaml:1:8: '12abc' is not a whole number");
    assert_contains(test_messages(test_load()), "f.yaml:2:6: 'flase' is neither");
    assert_contains(test_messages(test_load()), "f.yaml:4:9: a lamp must be a mapping");
}

Test(yaml, binding_fills_the_record_with_nodes)
{
    dwk_lamp_keys record;
    cr_assert(dwk_record_read(test_load(), parse("{Colour: [1, 2], name: a, extra: 1}"), &dwk_lamp_record,
                              (const char *const[]){"extra", NULL}, &record));
    cr_assert_str_eq(record.name->text, "a");
    cr_assert_eq(record.color->count, 2);
    cr_assert_null(record.size);
    cr_assert_eq(test_load()->error_count, 0);
}

Test(yaml, binding_reports_all_unknown_and_missing_keys_and_fills_the_rest)
{
    dwk_lamp_keys record;
    cr_assert_not(dwk_record_read(test_load(), parse("size: 2\nclor: red\nweight: 1\n"), &dwk_lamp_record,
                                  NULL, &record));
    cr_assert_str_eq(record.size->text, "2");
    cr_assert_str_eq(test_messages(test_load()),
                     "f.yaml:1:1: a lamp needs the key 'name'; add it\n"
                     "f.yaml:2:1: a lamp has no key 'clor'; did you mean 'color'?\n"
                     "f.yaml:3:1: a lamp has no key 'weight'; use name, color or size\n");
}
