/* Nothing jumps. */
#include "assets/show/compiler.h"
#include "effects/registry.h"
#include "tests/support/scene.h"

#define LEDS 48U
#define HOURS_MS (3U * 3600000U + 137U)

/* Two values that a parameter of each kind may move between. */
static const char *const ends[DWK_PARAM_KINDS] = {
    [DWK_PARAM_UNIT] = "0.5, 0.6",   [DWK_PARAM_LEVEL] = "0.5, 0.6",   [DWK_PARAM_NUMBER] = "1, 1.2",
    [DWK_PARAM_X] = "0.5, 0.6",      [DWK_PARAM_Y] = "0.5, 0.6",       [DWK_PARAM_LENGTH] = "0.3, 0.33",
    [DWK_PARAM_ANGLE] = "30, 40",    [DWK_PARAM_TIME] = "1s, 1.3s",    [DWK_PARAM_PERIOD] = "2s, 2.6s",
    [DWK_PARAM_COLOR] = "red, blue", [DWK_PARAM_PALETTE] = "red, blue"};

/* How much light changes from one frame to the next, over 2 s in which the input may move: in all, and at
 * most. */
typedef struct unrest {
    double sum, most;
} unrest;

static unrest unrest_of(const char *layer, bool moves)
{
    const test_scene show =
        test_play(8, 6, "inputs: {i: 0}\nlayers: [{effect: gradient, opacity: 0.3}, {%s}]", layer);
    for (uint32_t ms = 0; ms < HOURS_MS; ms += 600000) {
        test_at(show, ms);
    }
    test_press(show, HOURS_MS, 20);
    dwk_color end[LEDS];
    memcpy(end, test_at(show, HOURS_MS), LEDS * sizeof *end);
    unrest found = {0, 0};
    for (uint32_t ms = 4; ms <= 2000; ms += 4) {
        dwk_scene_set(show.scene, 0, moves ? (int32_t)ms * DWK_ONE / 2000 : 0);
        test_at(show, HOURS_MS + ms);
        double sum = 0;
        for (uint32_t i = 0; i < LEDS; i++) {
            sum += abs(show.colors[i].r - end[i].r) + abs(show.colors[i].g - end[i].g) +
                   abs(show.colors[i].b - end[i].b);
            end[i] = show.colors[i];
        }
        found = (unrest){found.sum + sum / 65535 / LEDS, fmax(found.most, sum / 65535 / LEDS)};
    }
    return found;
}

/* One large step is a jump, and so are many small ones. */
static bool jumps(const dwk_effect_info *info, const dwk_param *key)
{
    const dwk_effect *effect = info->effect;
    const char *needed = effect == &dwk_effect_scroll   ? ", text: Hello, font: small"
                         : effect == &dwk_effect_text   ? ", text: Hello, snap: false"
                         : effect == &dwk_effect_number ? ", snap: false"
                         : effect == &dwk_effect_melody ? ", level: 0.3"
                                                        : "";
    const char *layer = dwk_format(test_load(), "effect: %s, %s: {input: i, to: [%s]}%s", effect->name,
                                   key->name, ends[key->kind], needed);
    const unrest moved = unrest_of(layer, true), left = unrest_of(layer, false);
    return moved.sum > 1.5 * left.sum + 3 || moved.most > 2 * left.most + 0.1;
}

Test(smoothness, after_hours_only_the_parameters_that_warn_of_it_make_a_picture_jump, .timeout = 120)
{
    uint32_t tried = 0;
    for (const dwk_effect_info *const *info = dwk_effect_infos; *info != NULL; info++) {
        for (const dwk_param *key = dwk_written_keys(test_load(), *info); key->name != NULL; key++) {
            /* A melody shows its level in the eight steps of the chip that it stands for. */
            const bool is_stepped = *info == &dwk_about_melody && strcmp(key->name, "level") == 0;
            if (key->kind < DWK_PARAM_KINDS && ends[key->kind] != NULL && !is_stepped) {
                cr_expect(jumps(*info, key) == dwk_jumps((*info)->effect, key->name), "%s: %s",
                          (*info)->effect->name, key->name);
                tried++;
            }
        }
    }
    cr_assert(tried > 200);
}

Test(smoothness, a_melody_follows_its_level_an_eighth_at_a_time)
{
    const test_scene show = test_play(1, 1, "inputs: {i: 0}\nlayers: [{effect: melody, level: i}]");
    int32_t last = test_at(show, HOURS_MS)->r;
    for (uint32_t ms = 1; ms <= 100; ms++) {
        test_set(show, HOURS_MS + ms, "i", ms / 100.0);
        const int32_t light = test_at(show, HOURS_MS + ms)->r;
        cr_assert(light >= last && light - last <= 8192, "at %u %%", ms);
        last = light;
    }
    cr_assert_eq(last, 65535);
}

Test(smoothness, a_firefly_takes_its_new_pace_from_where_it_is)
{
    const test_scene show = test_play(1, 1,
                                      "inputs: {i: 0}\nlayers: [{effect: firefly, rise: {input: i, to: [1s, "
                                      "2s]}, hold: 0s, fall: 1s, rest: 0s}]");
    test_at(show, 0);
    test_set(show, 800496, "i", 1);
    assert_near(test_at(show, 800496)->r, 0.496 * 0.496 * 65535, 3);
    assert_near(test_at(show, 800496 + 508)->r, 0.75 * 0.75 * 65535, 3);
}

Test(smoothness, a_press_that_has_ended_stays_so_when_its_life_grows)
{
    static const char *const effects[] = {"key", "wide"};
    for (size_t i = 0; i < DWK_COUNT(effects); i++) {
        const test_scene show = test_play(
            9, 1, "inputs: {i: 0}\nlayers: [{effect: %s, life: {input: i, to: [300ms, 9s]}}]", effects[i]);
        test_press(show, 0, 0);
        test_set(show, 700, "i", 1);
        cr_assert(test_at(show, 800)->r == 0 && test_at(show, 2000)->r == 0);
        test_press(show, 2000, 8);
        cr_assert(test_at(show, 8000)[8].r > 1000 && show.colors->r == 0);
    }
}

Test(smoothness, a_steady_one_shot_stays_steady_however_it_is_restarted)
{
    const test_scene show = test_play(1, 1, "layers: [{effect: solid, on: ring, duration: 400ms}]");
    for (uint32_t ms = 0; ms < 1400; ms += 10) {
        if (ms == 0 || ms == 200 || ms == 230 || ms == 250 || ms == 680 || ms == 1050) {
            test_fire(show, ms, "ring");
        }
        cr_assert(test_at(show, ms)->r == 65535, "at %u ms", ms);
    }
}

Test(smoothness, what_will_not_do_as_hoped_gets_a_warning)
{
    static const char *const cases[][2] = {
        {"effect: comet, period: {input: i, to: [1s, 0s]}", "bind the layer's 'speed'"},
        {"effect: wave, form: square", "add 'width: 0.5'"},
        {"effect: noise, drift_x: i", "jumps whenever 'drift_x' changes"},
        {"effect: fire", "{effect: flame}"},
        {"effect: solid, leds: 12", "number them from 0 to 11"},
        {"effect: comet, shape: order, leds: [4..7, 0..3]", "use 'shape: listed'"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        dwk_load *load = test_load();
        const char *path = test_write(
            "show.yaml", dwk_format(load, "version: 1\ninputs: {i: 0}\nlayers: [{%s}]", cases[i][0]));
        cr_assert(dwk_project_load(load, &(dwk_project_request){.show = path, .width = 12, .height = 1}));
        assert_contains(test_messages(load), cases[i][1]);
    }
}
