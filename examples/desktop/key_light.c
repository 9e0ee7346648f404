/* Taps a key, and prints the light that the emulated chips give its LED over the next second:
 *
 *     key_light key-fade keyboard-75 esc
 *
 * A product's own lighting code can be tested in the same way. */
#include <dotwick/desktop.h>

#include <stdlib.h>

#define FRAME_MS 20U

static void play(dwk_desktop *desktop, dwk_scene *scene, dwk_output *output, uint32_t led)
{
    const dwk_port *port = dwk_desktop_port(desktop);
    dwk_scene_press(scene, led);
    dwk_scene_release(scene, led);
    for (uint32_t now_ms = 0; now_ms <= 1000; now_ms += FRAME_MS) {
        dwk_scene_render(scene, now_ms);
        dwk_output_submit(output, dwk_scene_canvas(scene));
        while (dwk_output_flush(output, now_ms, DWK_UNLIMITED) == 0) {
        }
        port->delay(port->context, FRAME_MS * 1000);
        const dwk_color light = dwk_desktop_light(desktop)->colors[led];
        printf("%u ms: %u %u %u\n", now_ms, light.r, light.g, light.b);
    }
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("Usage: key_light SHOW BOARD LED\n", stderr);
        return 2;
    }
    dwk_desktop *desktop = dwk_desktop_open(argv[1], argv[2], stderr);
    if (desktop == NULL) {
        return 1;
    }
    const dwk_show *show = dwk_desktop_show(desktop);
    const dwk_wiring *wiring = dwk_desktop_wiring(desktop);
    const int32_t led = dwk_desktop_find_led(desktop, argv[3]);
    size_t scene_size = 0, output_size = 0;
    if (led < 0 || dwk_scene_size(show, &scene_size) != DWK_OK ||
        dwk_output_size(wiring, &output_size) != DWK_OK) {
        fprintf(stderr, "%s needs chips, and an LED named '%s'\n", argv[2], argv[3]);
        dwk_desktop_close(desktop);
        return 1;
    }
    void *scene_memory = malloc(scene_size), *output_memory = malloc(output_size);
    dwk_scene *scene = NULL;
    dwk_output *output = NULL;
    const bool is_open =
        dwk_scene_open(&scene, show, scene_memory, scene_size, 0) == DWK_OK &&
        dwk_output_open(&output, wiring, dwk_desktop_port(desktop), output_memory, output_size) == DWK_OK;
    if (is_open) {
        play(desktop, scene, output, (uint32_t)led);
    }
    free(output_memory);
    free(scene_memory);
    dwk_desktop_close(desktop);
    return is_open ? 0 : 1;
}
