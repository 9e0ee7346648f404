/* Editing in the real window, with the mouse. */
#include "tests/preview/drive.h"

#define HEAD "# Mine.\nversion: 1\nname: Lamp\nlayers: # bottom first\n"

/* With no inputs, the layers' rows are at these heights, and a solid's keys at those. */
#define PLACES                                                 \
    "row1() { click 1010 94; }\n"                              \
    "swatch() { click 760 138; }; lime() { click 773 261; }\n" \
    "opacity=258; brightness=286; leds=314; none=719; half=775; source=911\n"

static void edit(const char *show, const char *options, const char *steps)
{
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("lamp.yaml", show);
    drive(dwk_format(test_load(), "lamp.yaml -b pad.yaml %s", options),
          dwk_format(test_load(), PLACES "%s", steps));
}

#define assert_file(name, expected) \
    cr_assert_str_eq(test_read(name, NULL), expected, "it is:\n%s", test_read(name, NULL))

TestSuite(editor, .timeout = 120);

Test(editor, the_picture_follows_a_change_and_saving_writes_only_that)
{
    edit(HEAD "  - effect: solid   # keep\n    Colour: red\n    opacity: 100%\n", "--view canvas",
         "row1; swatch; lime; swatch; drag 800 $opacity $half $opacity; shot half.png; save; cp lamp.yaml "
         "saved.yaml\n"
         "xdotool key ctrl+z ctrl+z; save; cp lamp.yaml undone.yaml; xdotool key ctrl+y; save\n");
    cr_assert_eq(color_in("half.png", 220, 310), 0x00BC00); /* half the light is code 188 */
    assert_file("saved.yaml", HEAD "  - effect: solid   # keep\n    Colour: lime\n    opacity: 50%\n");
    assert_file("undone.yaml", HEAD "  - effect: solid   # keep\n    Colour: red\n    opacity: 100%\n");
    assert_file("lamp.yaml", HEAD "  - effect: solid   # keep\n    Colour: lime\n    opacity: 100%\n");
}

Test(editor, a_typed_value_goes_to_its_key_and_a_wrong_one_changes_nothing)
{
    edit(HEAD "  - {effect: solid}\n", "",
         "row1; click 870 $opacity; sleep 0.2; xdotool type 7; xdotool key Return\n"
         "click 870 $brightness; sleep 0.2; xdotool type 0.25; xdotool key Return; save\n");
    assert_file("lamp.yaml", HEAD "  - {effect: solid, brightness: 0.25}\n");
}

Test(editor, layers_are_added_dragged_picked_and_deleted)
{
    edit(HEAD "  # one\n  - {effect: solid, color: red}\n  - {effect: fire}\n", "",
         "drag 1010 94 1010 128; row1; click 850 67\n"
         "click 978 128; click 860 161; click 872 $leds; drag 220 310 400 310; click 220 310; save\n");
    assert_file("lamp.yaml",
                HEAD "  # one\n  - {effect: solid, color: red}\n  - {effect: solid, leds: [caps]}\n");
}

Test(editor, keyframes_are_made_added_moved_and_deleted)
{
    edit(HEAD "  - {effect: solid}\n", "",
         "row1; click $source $opacity; click 950 $((opacity + 56)); click 729 314\n"
         "click 303 630; drag 498 630 400 630; xdotool mousemove --window $window 108 630 click 3; save\n");
    assert_file("lamp.yaml", HEAD "  - {effect: solid, opacity: {keys: [{at: 1s, value: 0.5}, {at: 1.5s, "
                                  "value: 0}], repeat: ping-pong}}\n");
}

Test(editor, a_file_that_changed_meanwhile_is_not_overwritten)
{
    edit(HEAD "  - {effect: solid}\n", "",
         "row1; click $half $opacity; titled '(changed)'; echo '# theirs' >>lamp.yaml; xdotool key ctrl+s; "
         "sleep 0.3\n"
         "cp lamp.yaml kept.yaml; click 560 66; sleep 0.2; xdotool key Return; await is_saved\n");
    assert_file("kept.yaml", HEAD "  - {effect: solid}\n# theirs\n");
    assert_file("lamp-copy.yaml", HEAD "  - {effect: solid, opacity: 0.5}\n");
}

Test(editor, quitting_asks_first_and_can_discard)
{
    test_write("lamp.yaml", HEAD "  - {effect: solid}\n");
    drive("lamp.yaml", PLACES "row1; click $half $opacity; xdotool key ctrl+q Escape; save\n"
                              "click $none $opacity; xdotool key ctrl+q\n");
    assert_file("lamp.yaml", HEAD "  - {effect: solid, opacity: 0.5}\n");
}

Test(editor, the_browser_opens_a_bundled_show_of_which_only_a_copy_is_saved)
{
    drive("solid", "xdotool key ctrl+o; click 130 160; titled Aurora; click 690 22; sleep 0.2\n"
                   "xdotool type mine; xdotool key Return; await test -f mine.yaml\n");
    assert_file("mine.yaml", test_read(SOURCE_DIR "/examples/shows/aurora.yaml", NULL));
}

Test(editor, a_copy_still_finds_the_pictures_of_its_show)
{
    drive("heartbeat", "click 690 22; sleep 0.2; xdotool key Return; await test -f my-heartbeat.yaml\n");
    cr_assert_str_eq(test_run_ok("dotwick render my-heartbeat.yaml --frames 2 -o -"),
                     test_run_ok("dotwick render heartbeat --frames 2 -o -"));
}

Test(editor, the_timeline_loops_and_scrubs_into_the_next_page)
{
    edit("version: 1\nduration: 400ms\nlayers: [{effect: solid, color: red}, {effect: solid, color: blue, "
         "start: 400ms}]\n",
         "--paused --view canvas",
         "xdotool key ctrl+k ctrl+space; sleep 0.9; shot looped.png; xdotool key ctrl+space ctrl+k\n"
         "xdotool mousemove --window $window 900 676 mousedown 1 mousemove --window $window 1170 676 sleep 1 "
         "mouseup 1; shot past.png\n");
    cr_assert_eq(color_in("looped.png", KEY_A), 0xFF0000);
    cr_assert_eq(color_in("past.png", KEY_A), 0x0000FF);
}

Test(editor, the_inspector_leaves_the_board_uncovered)
{
    edit(HEAD "  - {effect: solid, color: red}\n", "",
         "shot plots.png; xdotool mousemove --window $window " AT(KEY_A) "; shot inspected.png\n");
    cr_assert_eq(color_in("inspected.png", 380, 300), 0xFF0000);
    cr_assert_neq(color_in("inspected.png", 20, 625), color_in("plots.png", 20, 625));
}

Test(editor, a_parameter_is_changed_where_it_is_declared)
{
    edit("version: 1\nparams: {cover: 1}\nlayers: [{effect: solid, opacity: $cover}]\n", "",
         "row1; click $half $opacity; save\n");
    assert_file("lamp.yaml",
                "version: 1\nparams: {cover: 0.5}\nlayers: [{effect: solid, opacity: $cover}]\n");
}

Test(editor, each_type_of_input_has_its_control)
{
    edit("version: 1\ninputs:\n  mode: {max: 4}\n  phase: {choices: [idle, busy]}\n  words: {type: text}\n  "
         "tint: {type: color}\n"
         "layers: [{effect: solid, color: tint, when: mode == 2}]\n",
         "",
         "xdotool key ctrl+r; click 1100 114; click 1100 138; click 1100 194\n"
         "click 1100 168; sleep 0.2; xdotool type 'Back at 5'; xdotool key Return; click 1050 198; click 992 "
         "322\n"
         "touch lamp.yaml; sleep 0.4; xdotool key ctrl+r; await test -f dotwick-1.events\n");
    cr_assert_str_eq(test_run_ok("cut -d' ' -f2- dotwick-1.events"),
                     "set mode 3\nset phase busy\nset words \"Back at 5\"\nset tint \"#ff0000\"\n");
}

Test(editor, a_layer_that_is_not_playing_offers_to_be_shown)
{
    edit(HEAD "  - {effect: solid, color: red, when: idle > 9h}\n", "--view canvas",
         "row1; shot dark.png; click 865 632; shot alone.png; click 865 632; shot again.png\n");
    cr_assert_eq(color_in("dark.png", 220, 310), 0);
    cr_assert_eq(color_in("alone.png", 220, 310), 0xFF0000);
    cr_assert_eq(color_in("again.png", 220, 310), 0);
}

Test(editor, a_bundled_show_plays_its_own_events_on_request)
{
    drive(
        "washer",
        "click 1150 66; xdotool key ctrl+r; sleep 0.3; xdotool key ctrl+r; await test -f dotwick-1.events\n");
    assert_contains(test_read("dotwick-1.events", NULL), "set running");
}
