#include "tests/support/scene.h"

#include <stdarg.h>

static const dwk_project *load_show(dwk_load *load, uint32_t width, uint32_t height, const char *format,
                                    va_list arguments)
{
    char *text = NULL;
    cr_assert(vasprintf(&text, format, arguments) >= 0);
    const char *path = test_write("show.yaml", dwk_format(load, "%s\nversion: 1\n", text));
    free(text);
    return dwk_project_load(load, &(dwk_project_request){.show = path, .width = width, .height = height});
}

test_scene test_play(uint32_t width, uint32_t height, const char *format, ...)
{
    dwk_load *load = test_load();
    va_list arguments;
    va_start(arguments, format);
    const dwk_project *project = load_show(load, width, height, format, arguments);
    va_end(arguments);
    cr_assert(project, "%s", test_messages(load));
    return test_open(project, 0);
}

const char *test_refusal(const char *format, ...)
{
    dwk_load *load = test_load();
    va_list arguments;
    va_start(arguments, format);
    const dwk_project *project = load_show(load, 4, 4, format, arguments);
    va_end(arguments);
    cr_assert(!project, "this was accepted: %s", test_read("show.yaml", NULL));
    return test_messages(load);
}

test_scene test_open(const dwk_project *project, uint32_t start_ms)
{
    static void *blocks[4096]; /* so that they count as in use until the test ends */
    static size_t block_count;
    size_t size = 0;
    cr_assert(dwk_scene_size(&project->show, &size) == DWK_OK && block_count < DWK_COUNT(blocks));
    cr_assert(size <= project->scene_memory.bytes + project->scene_memory.pointers * sizeof(void *));
    blocks[block_count] = malloc(size);
    test_scene show = {project, NULL, NULL};
    cr_assert(dwk_scene_open(&show.scene, &project->show, blocks[block_count++], size, start_ms) == DWK_OK);
    show.colors = dwk_scene_canvas(show.scene)->colors;
    return show;
}

const dwk_color *test_at(test_scene show, uint32_t now_ms)
{
    dwk_scene_render(show.scene, now_ms);
    return show.colors;
}

const char *test_art(test_scene show, uint32_t now_ms)
{
    const dwk_board *board = show.project->board;
    const size_t width = (size_t)board->width;
    char *art = dwk_alloc(test_load(), 2 * board->led_count + 1, 1), *at = art;
    test_at(show, now_ms);
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_color color = show.colors[i];
        const int most = color.r > color.g   ? (color.r > color.b ? color.r : color.b)
                         : color.g > color.b ? color.g
                                             : color.b;
        if (i != 0 && i % width == 0) {
            *at++ = ' ';
        }
        *at++ = (char)(most == 0 ? '.' : most == 65535 ? '#' : '+');
    }
    return art;
}

void test_set(test_scene show, uint32_t at_ms, const char *input, double value)
{
    uint32_t index = 0;
    while (index < show.project->input_count && strcmp(show.project->inputs[index].name, input) != 0) {
        index++;
    }
    cr_assert(dwk_scene_set(show.scene, index, (int32_t)lround(value * DWK_ONE)) == DWK_OK, "no input %s",
              input);
    dwk_scene_advance(show.scene, at_ms);
}

void test_fire(test_scene show, uint32_t at_ms, const char *event)
{
    uint32_t index = 0;
    while (index < show.project->event_count && strcmp(show.project->events[index], event) != 0) {
        index++;
    }
    cr_assert(dwk_scene_fire(show.scene, index) == DWK_OK, "no event %s", event);
    dwk_scene_advance(show.scene, at_ms);
}

void test_press(test_scene show, uint32_t at_ms, uint32_t led)
{
    cr_assert(dwk_scene_press(show.scene, led) == DWK_OK);
    dwk_scene_advance(show.scene, at_ms);
}

double test_srgb(double encoded)
{
    return 65535 * (encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4));
}
