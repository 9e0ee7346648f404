#include "tests/fuzz/support.h"

#include "assets/base/file.h"
#include "assets/show/show.h"

#include <dotwick/effect.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_MEMORY ((size_t)1 << 20)

static char scratch[256];

_Noreturn void fuzz_fail(const char *condition)
{
    fprintf(stderr, "This does not hold: %s\n", condition);
    abort();
}

uint32_t fuzz_random(uint32_t *state, uint32_t bound)
{
    return (uint32_t)((uint64_t)dwk_hash((*state)++, 1) * bound >> 32);
}

uint32_t fuzz_seed(const uint8_t *data, size_t size)
{
    uint32_t seed = 0;
    for (size_t i = 0; i < size; i++) {
        seed = seed * 31 + data[i];
    }
    return seed;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_one, 4, FTW_DEPTH | FTW_PHYS);
}

const char *fuzz_write(dwk_load *load, const char *name, const void *data, size_t size)
{
    if (!*scratch) {
        snprintf(scratch, sizeof scratch, "%s/dotwick-fuzz-XXXXXX",
                 getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
        fuzz_require(mkdtemp(scratch));
        atexit(remove_scratch);
    }
    const char *path = dwk_format(load, "%s/%s", scratch, name);
    unlink(path); /* ext4 writes a truncated file through to the disk */
    FILE *file = fopen(path, "wb");
    fuzz_require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
    return path;
}

static bool is_inside(const char *path, const char *folder)
{
    return *folder && strncmp(path, folder, strlen(folder)) == 0 && !strstr(path + strlen(folder), "..");
}

/* An input can name any path, a device's too. The linker sends the loaders' open() here. */
int __wrap_open(const char *path, int flags, ...) /* NOLINT: the linker's name */
{
    if (is_inside(path, scratch) || is_inside(path, SOURCE_DIR)) {
        return openat(AT_FDCWD, path, flags, 0600);
    }
    errno = ENOENT;
    return -1;
}

FILE *fuzz_sink(void)
{
    static FILE *sink;
    sink = sink ? sink : fopen("/dev/null", "w");
    return sink;
}

void fuzz_check_outcome(const dwk_load *load, bool has_result)
{
    if (has_result != (load->error_count == 0)) {
        dwk_load_print(load, stderr);
        fuzz_fail("there is either a result or an error");
    }
}

void fuzz_finish(dwk_load *load)
{
    dwk_load_print(load, fuzz_sink());
    dwk_load_free(load);
}

const dwk_project *fuzz_sample(bool has_show)
{
    static dwk_load load;
    static const dwk_project *projects[2];
    if (!projects[has_show]) {
        const dwk_project_request request = {.show = has_show ? FUZZ_SAMPLES "/show.yaml" : NULL,
                                             .board = FUZZ_SAMPLES "/board.yaml"};
        projects[has_show] = dwk_project_load(&load, &request);
        fuzz_check_outcome(&load, true);
    }
    return projects[has_show];
}

/* Of any size, but often small or at an edge. */
static int32_t any_value(uint32_t *random)
{
    static const int32_t edges[] = {0, 1, -1, DWK_ONE, DWK_ONE, DWK_ONE / 2, -DWK_ONE, INT32_MAX, INT32_MIN};
    return fuzz_random(random, 3) ? edges[fuzz_random(random, DWK_COUNT(edges))]
                                  : (int32_t)fuzz_random(random, UINT32_MAX) >> fuzz_random(random, 32);
}

static uint32_t any_pause(uint32_t *random)
{
    static const uint32_t longest[] = {2, 20, 20, 300, 300, 3000, 100000, INT32_MAX};
    return fuzz_random(random, longest[fuzz_random(random, DWK_COUNT(longest))]);
}

static void disturb_scene(dwk_scene *scene, uint32_t *random)
{
    const uint32_t count = dwk_scene_canvas(scene)->count;
    for (uint32_t i = fuzz_random(random, 4); i > 0; i--) {
        const uint32_t which = fuzz_random(random, 6), led = fuzz_random(random, count + 1);
        dwk_color *pixels = NULL;
        switch (fuzz_random(random, 6)) {
        case 0:
            dwk_scene_fire(scene, which / 2);
            break;
        case 1:
            dwk_scene_press(scene, led);
            break;
        case 2:
            dwk_scene_release(scene, led);
            break;
        case 3:
            pixels = dwk_scene_pixels(scene);
            break;
        default:
            dwk_scene_set(scene, which, any_value(random));
        }
        if (pixels) {
            memset(pixels, any_value(random), count * sizeof *pixels);
        }
    }
}

void fuzz_play_scene(const dwk_show *show, const dwk_show *next, uint32_t seed)
{
    size_t size = 0, next_size = 0;
    if (dwk_scene_size(show, &size) != DWK_OK || size > MAX_MEMORY) {
        return;
    }
    if (dwk_scene_size(next, &next_size) == DWK_OK && next_size <= MAX_MEMORY && fuzz_random(&seed, 2)) {
        size = (size > next_size ? size : next_size) + fuzz_random(&seed, 64) * sizeof(dwk_color);
    }
    void *memory = memset(malloc(size), 0xA5, size);
    dwk_scene *scene = NULL;
    uint32_t now_ms = (uint32_t)any_value(&seed);
    fuzz_require(dwk_scene_open(&scene, show, memory, size, now_ms) == DWK_OK);
    for (int step = 0; step < 16 && dwk_scene_canvas(scene)->count <= FUZZ_MAX_LEDS; step++) {
        disturb_scene(scene, &seed);
        dwk_scene_set_text(scene, fuzz_random(&seed, 6),
                           &"Caf\xC3\xA9 12:34 \xE2\x82\xAC\xF0\x9F"[fuzz_random(&seed, 17)]);
        now_ms += any_pause(&seed);
        if (fuzz_random(&seed, 16) == 0) {
            dwk_scene_switch(scene, fuzz_random(&seed, 2) ? show : next, now_ms, any_pause(&seed));
        } else if (fuzz_random(&seed, 4) == 0) {
            dwk_scene_advance(scene, now_ms);
        } else {
            dwk_scene_render(scene, now_ms);
        }
    }
    free(memory);
}

typedef struct bus {
    uint32_t random;
    bool is_pending;
} bus;

static dwk_status transfer(void *context, const dwk_transfer *item)
{
    bus *wire = context;
    fuzz_require(!wire->is_pending);
    fwrite(item->write, 1, item->write_size, fuzz_sink());
    for (uint32_t i = 0; i < item->read_size; i++) {
        item->read[i] = (uint8_t)any_value(&wire->random);
    }
    const uint32_t fate = fuzz_random(&wire->random, 200);
    wire->is_pending = fate > 190;
    return wire->is_pending ? DWK_PENDING : fate == 0 ? DWK_ERROR_BUS : DWK_OK;
}

static void set_pin(void *context, uint8_t pin, bool high)
{
    (void)context, (void)pin, (void)high;
}

static void delay(void *context, uint32_t delay_us)
{
    (void)context, (void)delay_us;
}

static void disturb_output(dwk_output *output, dwk_diagnosis *diagnosis, uint32_t *random)
{
    dwk_chip_report report;
    const uint32_t choice = fuzz_random(random, 16), chip = fuzz_random(random, 6);
    if (choice == 0) {
        dwk_output_suspend(output);
    } else if (choice < 6) {
        dwk_output_resume(output);
    } else if (choice < 8) {
        dwk_output_brightness(output, any_value(random));
    } else if (choice < 10 && diagnosis->status != DWK_PENDING) {
        dwk_output_diagnose(output, chip, diagnosis);
    }
    dwk_output_get_report(output);
    dwk_output_get_chip_report(output, chip, &report);
}

void fuzz_play_output(const dwk_wiring *wiring, uint32_t led_count, uint32_t seed)
{
    size_t size = 0;
    if (led_count > FUZZ_MAX_LEDS || dwk_output_size(wiring, &size) != DWK_OK || size > MAX_MEMORY) {
        return;
    }
    bus wire = {.random = ~seed};
    const dwk_port port = {&wire, transfer, set_pin, fuzz_random(&seed, 4) ? delay : NULL};
    void *memory = memset(malloc(size), 0xA5, size);
    dwk_color *colors = calloc(led_count, sizeof *colors);
    uint16_t *exempt = calloc(led_count, sizeof *exempt);
    dwk_diagnosis diagnosis = {.faults = calloc(led_count, 1), .led_count = led_count};
    dwk_output *output = NULL;
    fuzz_require(dwk_output_open(&output, wiring, &port, memory, size) == DWK_OK);
    uint32_t now_ms = (uint32_t)any_value(&seed);
    for (int step = 0; step < 8; step++) {
        for (uint32_t i = fuzz_random(&seed, led_count + 1); i < led_count; i += 1 + fuzz_random(&seed, 3)) {
            colors[i] = (dwk_color){(uint16_t)any_value(&seed), (uint16_t)any_value(&seed),
                                    (uint16_t)any_value(&seed), UINT16_MAX};
            exempt[i] = (uint16_t)any_value(&seed);
        }
        disturb_output(output, &diagnosis, &seed);
        dwk_output_submit(output, &(dwk_canvas){.colors = colors,
                                                .count = led_count,
                                                .serial = 0,
                                                .exempt = fuzz_random(&seed, 4) ? NULL : exempt});
        for (int i = 0; i < 6; i++) {
            dwk_output_flush(output, now_ms, fuzz_random(&seed, 2) ? DWK_UNLIMITED : fuzz_random(&seed, 40));
            if (wire.is_pending) {
                wire.is_pending = false;
                dwk_output_done(output, fuzz_random(&seed, 8) ? DWK_OK : DWK_ERROR_BUS);
            }
            now_ms += any_pause(&seed);
        }
    }
    free(diagnosis.faults);
    free(exempt);
    free(colors);
    free(memory);
}

void fuzz_play_project(dwk_load *load, const dwk_timeline_setup *setup, const dwk_canvas *canvas)
{
    dwk_timeline *player =
        setup->project->board->led_count <= FUZZ_MAX_LEDS ? dwk_timeline_new(load, setup) : NULL;
    for (uint32_t frame = 0; player && frame < 1000; frame = frame * 30 + 1) {
        dwk_timeline_frame(player, frame, canvas);
        dwk_timeline_light(player);
    }
}

static void play(dwk_load *load, const dwk_image *image, uint32_t seed)
{
    void *exact = memcpy(dwk_alloc(load, image->size, 1), image, image->size);
    const dwk_show show = {exact, image->size, dwk_all_effects, 0};
    size_t size;
    fuzz_require(dwk_scene_size(&show, &size) == DWK_OK); /* what compiles must open */
    fuzz_play_scene(&show, &fuzz_sample(true)->show, seed);
}

void fuzz_play_text(dwk_load *load, const char *text, uint32_t seed)
{
    /* Under this name it finds the pictures of the bundled shows. */
    const dwk_yaml *file = dwk_yaml_parse(load, text, SOURCE_DIR "/examples/shows/fuzzed.yaml");
    if (file) {
        dwk_writer *writer = dwk_writer_new(load, 1);
        dwk_compiler *compiler = dwk_compiler_new(load, writer, fuzz_sample(false)->board);
        dwk_compiled_show show = {0};
        dwk_compile_show(compiler, file, &show);
        if (load->error_count == 0) {
            dwk_compiler_finish(compiler, &show, 1);
            play(load, dwk_writer_finish(writer), seed);
        }
    } else {
        fuzz_check_outcome(load, false);
    }
}
