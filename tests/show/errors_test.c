#include "tests/support/scene.h"

Test(errors, each_mistake_gets_its_place_its_cause_and_a_remedy)
{
    static const char *const cases[][2] = {
        {"{effect: soild}", "2:12: unknown effect 'soild'; did you mean 'solid'?"},
        {"{efect: solid}", "2:4: unknown key 'efect' in a layer; did you mean 'effect'?"},
        {"{effect: solid, colr: red}", "did you mean 'color'?"},
        {"{effect: solid, color: gren}", "2:26: 'gren' is not a colour; did you mean 'green'?"},
        {"{effect: solid, color: \"#ff80\", opacity: 2}", "2:44: "},
        {"{effect: solid, color: ff8000}", "hex needs a # and quotes"},
        {"{effect: solid, color: \"rgb(300, 0, 0)\"}", "numbers to 255"},
        {"{effect: gradient, palette: rainbo}", "did you mean 'rainbow'?"},
        {"{effect: gradient, palette: fire, color: red}", "set the same thing; keep one"},
        {"{effect: gradient, palette: [{at: 0.6, color: red}, {at: 0.2, color: blue}]}",
         "put the stops in order"},
        {"{effect: gradient, period: 2}", "2:30: "},
        {"{effect: gradient, period: 0.2ms}", "too short to play"},
        {"{effect: solid, blend: multiplie}", "did you mean 'multiply'?"},
        {"{effect: solid, layers: []}", "cannot have both 'effect' and 'layers'"},
        {"{opacity: 1}", "this layer shows nothing"},
        {"{effect: text}", "the effect 'text' lacks 'text'; add it"},
        {"{effect: solid, opacity: levle}", "no input 'levle'; did you mean 'level'?"},
        {"{effect: solid, opacity: {keys: [{at: 1s, value: 0}, {at: 0s, value: 1}]}}",
         "put the keys in order of time"},
        {"{effect: solid, opacity: {keys: [{at: 1s, value: 0, ease: in-sin}]}}", "did you mean 'in-sine'?"},
        {"{effect: solid, opacity: {keys: [{at: 1s, value: 0, ease: steps(0)}]}}",
         "is not an easing; write steps(4)"},
        {"{effect: solid, opacity: {keys: []}}", "there are 0 keys"},
        {"{effect: solid, color: {input: level}}", "add 'to', such as [red, green]"},
        {"{effect: solid, opacity: {input: level, from: [1, 1]}}", "two different values"},
        {"{effect: solid, when: level >}", "goes wrong at its end; put a number"},
        {"{effect: solid, when: level level}", "goes wrong at 'level'; join its parts"},
        {"{effect: solid, when: (level}", "close the bracket"},
        {"{effect: solid, when: idle > 5}", "compare it with a time"},
        {"{effect: solid, when: bell}", "'bell' is an event, which has no value"},
        {"{effect: solid, on: bel, duration: 1s}", "did you mean 'bell'?"},
        {"{effect: solid, on: bell}", "a one-shot has to end; add a 'duration'"},
        {"{effect: solid, speed: -1}", "cannot run backward"},
        {"{effect: solid, speed: {keys: [{at: 0s, value: 1}, {at: 1s, value: -1}]}}", "use 0 to 64"},
        {"{effect: spectrum, bands: 12}", "use 1 to 8"},
        {"{effect: number, digits: 9}", "use 0 to 8"},
        {"{effect: box, width: {input: level, to: [-1, 1]}}", "use 0 to 4"},
        {"{effect: box, tile: -2}", "use 0 to 64"},
        {"{effect: gradient, palette: {keys: [{at: 0s, value: fire}]}}", "one colour, not a palette"},
        {"{effect: solid, move: 0.5}", "write [x, y]"},
        {"{effect: blur, blend: add}", "a filter has no blend mode"},
        {"{effect: solid, mask: {effect: blur}}", "this filter has nothing below it"},
        {"{states: [{on: bell, layers: []}]}", "add a 'timeout'"},
        {"{states: [{name: a}]}", "layers"},
        {"{sequence: [{layers: []}, {layers: []}]}", "this item never ends"},
        {"{sequence: [{layers: [], duration: 1s}], transition: 2s}", "shorter than the transition"},
        {"{include: show.yaml}", "includes itself"},
        {"{include: solid, with: {colr: red}}", "no parameter 'colr'; did you mean 'color'?"},
        {"{effect: image, file: absent.png}", "2:25: "},
        {"{effect: text, text: 日本}", "the font has no '日' (U+65E5)"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *messages = test_refusal("layers:\n- %s\ninputs: {level: 0}\nevents: [bell]", cases[i][0]);
        cr_expect(strstr(messages, cases[i][1]) && strstr(messages, "show.yaml:2:") && strstr(messages, "; "),
                  "%s gave: %s", cases[i][0], messages);
    }
}

Test(errors, one_run_reports_them_all_even_with_a_broken_board)
{
    const char *show = test_write("show.yaml", "version: 1\nfps: 0\nlayers:\n- {effect: nothing, opacity: "
                                               "9}\n- {effect: solid, color: x1, blend: y1}");
    const char *board = test_write("board.yaml", "version: 1\nname: b\nleds: [{x: left, y: 0}]");
    dwk_load *load = test_load();
    cr_assert(!dwk_project_load(load, &(dwk_project_request){.show = show, .board = board}));
    static const char *const places[] = {"board.yaml:3:12:", "show.yaml:2:6:",  "show.yaml:4:12:",
                                         "show.yaml:4:30:",  "show.yaml:5:26:", "show.yaml:5:37:"};
    for (size_t i = 0; i < DWK_COUNT(places); i++) {
        assert_contains(test_messages(load), places[i]);
    }
    cr_assert(load->message_count == DWK_COUNT(places), "%s", test_messages(load));
}

Test(errors, a_state_that_can_never_show_is_a_warning)
{
    dwk_load *load = test_load();
    const char *show = test_write(
        "show.yaml",
        "version: 1\ninputs: {a: 0}\nlayers:\n- states:\n  - {layers: []}\n  - {when: a, layers: []}");
    cr_assert(dwk_project_load(load, &(dwk_project_request){.show = show}));
    assert_contains(test_messages(load), "show.yaml:6:5: warning: this state is never shown");
}

Test(errors, includes_and_one_shots_that_multiply_are_stopped)
{
    for (int i = 0; i < 12; i++) {
        test_write(dwk_format(test_load(), "%d.yaml", i),
                   dwk_format(test_load(), "version: 1\nlayers: [&a {include: %d.yaml}, *a, *a, *a]", i + 1));
    }
    test_write("12.yaml", "version: 1\nlayers: []");
    assert_contains(test_refusal("layers: [{include: 0.yaml}]"), "more than 1000 files");
    const char *layer = "{effect: solid}";
    for (int i = 0; i < 20; i++) {
        layer = dwk_format(test_load(), "{on: key, duration: 1s, retrigger: overlap, layers: [%s]}", layer);
    }
    assert_contains(test_refusal("layers: [%s]", layer), "more than 65535 nodes");
}
