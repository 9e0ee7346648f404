#include "tests/support/scene.h"

static const char *warnings_of(const char *layer)
{
    dwk_load *load = test_load();
    const char *path =
        test_write("show.yaml", dwk_format(load,
                                           "params: {way: radial}\nlayers:\n- {effect: solid}\n- %s\n"
                                           "inputs: {heat: 50}\nversion: 1\n",
                                           layer));
    cr_assert(dwk_project_load(load, &(dwk_project_request){.show = path, .width = 4, .height = 4}), "%s",
              test_messages(load));
    return test_messages(load);
}

Test(idle_keys, a_key_that_can_do_nothing_gets_a_warning)
{
    static const char *const cases[][2] = {
        {"{states: [{layers: [{effect: brightness, brightness: 0.5}]}]}", "this filter changes nothing"},
        {"{sequence: [{effect: solid, blend: add}]}", "nothing to blend with"},
        {"{layers: [{effect: solid, blend: screen}]}", "nothing to blend with"},
        {"{effect: solid, scale: 0.5}", "this moves nothing"},
        {"{layers: [{effect: twinkle}], rotate: 90}", "this moves nothing"},
        {"{effect: comet, shape: order, mirror: x}", "this moves nothing"},
        {"{effect: box, pivot: [0, 0]}", "a pivot does nothing alone"},
        {"{effect: gradient, twist: 2}", "'linear' has no use for 'twist'"},
        {"{effect: comet, shape: order, angle: 180}", "'order' has no use for 'angle'"},
        {"{states: [{layers: []}], transition: {duration: 1s, type: iris, angle: 9}}", "'iris' has no use"},
        {"{states: [{layers: []}], transition: {duration: 1s, type: fade, x: 0}}", "'fade' has no use"},
        {"{effect: solid, opacity: {keys: [{at: 0s, value: 0, ease: in-quad}]}}", "move it to the next key"},
        {"{effect: solid, on: haet, duration: 1s}", "a new event; did you mean 'heat'?"},
        {"{effect: solid, color: rgb(1.0, 0.5, 0)}", "nearly black, since rgb() counts to 255"},
        {"{effect: solid, opacity: heat}", "'heat' starts at 50, but counts only from 0 to 1"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        const char *messages = warnings_of(cases[i][0]);
        cr_expect(strstr(messages, cases[i][1]) && strstr(messages, "show.yaml:4:"), "%s gave: %s",
                  cases[i][0], messages);
    }
}

Test(idle_keys, one_that_does_something_gets_none)
{
    static const char *const cases[] = {"{effect: solid, scale: 0.5, mask: {effect: box}}",
                                        "{layers: [{effect: solid}, {effect: box, blend: add}], rotate: 9}",
                                        "{effect: gradient, shape: $way, twist: 2}",
                                        "{effect: number, value: heat}",
                                        "{effect: solid, color: rgb(1, 1, 1), on: doorbell, duration: 1s}",
                                        "{effect: solid, opacity: {input: heat, from: [0, 100]}}",
                                        "{effect: hue, angle: 30}"};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        cr_expect_str_eq(warnings_of(cases[i]), "");
    }
}

Test(idle_keys, a_parameter_inside_another_is_refused_and_not_shown_as_text)
{
    assert_contains(test_refusal("params: {a: $b, b: Hi}\nlayers: [{effect: text, text: $a}]"),
                    "1:13: one parameter cannot stand in another");
}
