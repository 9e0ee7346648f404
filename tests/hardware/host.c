#include "tests/hardware/host.h"

const char *board_of(const char *chip, const char *leds, const char *top)
{
    return dwk_format(test_load(),
                      "version: 1\n%s\nbuses: [{name: main, type: i2c, speed: 1MHz}]\n"
                      "chips: [{name: chip, %s}]\nleds: [%s]\n",
                      top, chip, leds);
}

const dwk_project *compile(const char *board, const char *layers)
{
    dwk_load *load = test_load();
    const dwk_project_request request = {
        .show = test_write(
            "show.yaml",
            dwk_format(load, "version: 1\ngamma: linear\ninputs: {a: 0, b: 0}\nlayers: %s\n", layers)),
        .board = test_write("board.yaml", board)};
    const dwk_project *project = dwk_project_load(load, &request);
    cr_assert(project, "%s", test_messages(load));
    return project;
}

static void complain(void *context, uint32_t chip, const char *message)
{
    (void)context;
    cr_assert_fail("chip %u: %s", chip, message);
}

double host_light(const host *h, uint32_t led)
{
    return dwk_rig_dot_light(h->rig, led, DWK_DOT_W) + dwk_rig_dot_light(h->rig, led, DWK_DOT_R);
}

static void watch(void *context)
{
    host *h = context;
    if (h->hears_int) {
        const bool is_low = dwk_rig_interrupts(h->rig, 0);
        if (is_low && !h->was_int_low) {
            dwk_output_interrupt(h->output, 0);
            h->flush_ms = h->now_ms;
        }
        h->was_int_low = is_low;
    }
    for (uint32_t led = 0; h->peaks && led < h->project->board->led_count; led++) {
        h->peaks[led] = fmax(h->peaks[led], host_light(h, led));
    }
    h->peak_ma = h->peaks ? fmax(h->peak_ma, dwk_rig_total_ma(h->rig)) : 0;
}

void host_watch(host *h)
{
    h->peaks = dwk_alloc(test_load(), h->project->board->led_count, sizeof *h->peaks);
    h->peak_ma = 0;
}

static dwk_scene *open_scene(const dwk_project *project)
{
    size_t size = 0;
    dwk_scene *scene;
    cr_assert_eq(dwk_scene_size(&project->show, &size), DWK_OK);
    cr_assert_eq(dwk_scene_open(&scene, &project->show, dwk_alloc(test_load(), 1, size), size, 0), DWK_OK);
    return scene;
}

host *host_open(const char *board, const char *layers)
{
    dwk_load *load = test_load();
    host *h = dwk_alloc(load, 1, sizeof *h);
    const dwk_project *project = h->project = compile(board, layers);
    h->rig = dwk_rig_new(load, project->board,
                         &(dwk_rig_watch){.context = h, .complaint = complain, .byte = watch});
    h->scene = open_scene(project);
    h->software = open_scene(project);
    h->budget = DWK_UNLIMITED;
    const dwk_port port = dwk_rig_port(h->rig);
    const size_t size = project->output_memory.bytes + project->output_memory.pointers * sizeof(void *);
    cr_assert_eq(dwk_output_open(&h->output, &project->wiring, &port, dwk_alloc(load, 1, size), size),
                 DWK_OK);
    dwk_output_flush(h->output, 0, DWK_UNLIMITED);
    h->origin_us = dwk_rig_time_us(h->rig);
    return h;
}

void host_wake(host *h)
{
    h->render_ms = h->flush_ms = h->now_ms;
}

void host_set(host *h, uint32_t input, double value)
{
    dwk_scene_set(h->scene, input, (int32_t)lround(value * DWK_ONE));
    dwk_scene_set(h->software, input, (int32_t)lround(value * DWK_ONE));
    dwk_scene_advance(h->software, (uint32_t)h->now_ms);
    host_wake(h);
}

static uint64_t after(uint64_t now_ms, uint32_t wait_ms)
{
    return wait_ms == DWK_NEVER ? UINT64_MAX : now_ms + wait_ms;
}

static void play_frame(host *h)
{
    const uint64_t now_ms = h->now_ms;
    dwk_rig_run_to(h->rig, h->origin_us + 1000 * now_ms);
    if (now_ms >= h->render_ms) {
        h->still_ms = dwk_scene_render(h->scene, (uint32_t)now_ms);
        h->render_ms = after(now_ms, h->still_ms);
        h->renders++;
        dwk_output_submit(h->output, dwk_scene_canvas(h->scene));
        h->flush_ms = now_ms;
    }
    for (int i = 0; i < 40 && now_ms >= h->flush_ms; i++) {
        h->flushes++;
        h->flush_ms = after(now_ms, dwk_output_flush(h->output, (uint32_t)now_ms, h->budget));
    }
    watch(h);
    h->now_ms += FRAME_MS;
}

void host_run(host *h, uint64_t until_ms)
{
    while (h->now_ms <= until_ms) {
        play_frame(h);
    }
}

double host_compare(host *h, uint64_t until_ms)
{
    double worst = 0;
    while (h->now_ms <= until_ms) {
        dwk_scene_render(h->software, (uint32_t)h->now_ms);
        play_frame(h);
        const dwk_color *colors = dwk_scene_canvas(h->software)->colors;
        for (uint32_t led = 0; led < h->project->board->led_count; led++) {
            const uint16_t levels[] = {colors[led].r, colors[led].g, colors[led].b, colors[led].g};
            for (unsigned dot = 0; dot < DWK_DOT_COUNT; dot++) {
                if (h->project->board->leds[led].dots[dot].name) {
                    worst = fmax(worst, fabs(dwk_rig_dot_light(h->rig, led, dot) - levels[dot] / 65535.0));
                }
            }
        }
    }
    return worst;
}

uint64_t host_bytes(const host *h)
{
    return dwk_rig_bus_load(h->rig, 0).bytes;
}

double setting_of(const dwk_project *project, size_t layer, const char *name)
{
    const dwk_project_handover *report = &project->handovers[layer];
    cr_assert(report->feature, "it is in software, since %s", report->note);
    for (size_t i = 0; i < report->setting_count; i++) {
        if (strcmp(report->settings[i].name, name) == 0) {
            return report->settings[i].value;
        }
    }
    cr_assert_fail("there is no setting '%s'", name);
    return 0;
}
