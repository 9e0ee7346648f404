/* What a scene says about its changes spares an output work, and must alter nothing that it sends. */
#include "tests/support/scene.h"

static dwk_status digest(void *context, const dwk_transfer *transfer)
{
    uint32_t *sum = context;
    for (uint32_t i = 0; i < transfer->write_size; i++) {
        *sum = *sum * 31 + transfer->write[i] + transfer->address;
    }
    return DWK_OK;
}

static dwk_output *open_output(const dwk_project *project, uint32_t *sum)
{
    size_t size;
    dwk_output *output;
    cr_assert(dwk_output_size(&project->wiring, &size) == DWK_OK);
    cr_assert(dwk_output_open(&output, &project->wiring, &(dwk_port){.context = sum, .transfer = digest},
                              dwk_alloc(test_load(), 1, size), size) == DWK_OK);
    return output;
}

static void compare_traffic(const char *limit, const char *layers)
{
    const dwk_project_request request = {
        .show = test_write("show.yaml", dwk_format(test_load(), "version: 1\nlayers: [%s]\n", layers)),
        .board = test_write(
            "board.yaml",
            dwk_format(test_load(), "%s\ncurrent_limit: %s\nwhite_balance: {r: 1, g: 0.8, b: 0.7}\n",
                       test_read(SOURCE_DIR "/examples/boards/keyboard-75.yaml", NULL), limit))};
    const dwk_project *project = dwk_project_load(test_load(), &request);
    cr_assert(project, "%s", test_messages(test_load()));
    const test_scene show = test_open(project, 0);
    uint32_t sums[2] = {0, 0};
    dwk_output *const outputs[2] = {open_output(project, &sums[0]), open_output(project, &sums[1])};
    for (uint32_t frame = 0; frame < 300; frame++) {
        dwk_scene_press(show.scene, frame % 90 == 50 ? frame % 82 : UINT32_MAX);
        test_at(show, 16 * frame);
        dwk_canvas canvas = *dwk_scene_canvas(show.scene);
        for (size_t i = 0; i < 2; i++, canvas.changes = NULL) {
            dwk_output_brightness(outputs[i], frame / 100 == 1 ? DWK_ONE * 3 / 4 : DWK_ONE);
            dwk_output_submit(outputs[i], &canvas);
            while (dwk_output_flush(outputs[i], 16 * frame, 16) == 0) {
            }
        }
        cr_assert(sums[0] == sums[1], "%s within %s, frame %u", layers, limit, frame);
    }
    cr_assert(sums[0] != 0);
}

Test(changes, an_output_sends_the_same_without_being_told_of_them)
{
    static const char *const shows[] = {
        "{effect: gradient, count: 0, period: 1s}",
        "{effect: solid, opacity: wave(time(1s))}, {effect: key, on: key, duration: 300ms, color: red}",
        "{effect: solid, opacity: time(1s)}, {effect: solid, exempt: true, color: red, opacity: time(2s)}",
        "{effect: gradient}, {effect: key}"};
    for (size_t i = 0; i < DWK_COUNT(shows); i++) {
        compare_traffic("300mA", shows[i]);
        compare_traffic("60mA", shows[i]);
    }
}
