/* Plays a show as `dotwick trace` does, and prints its traffic. script.h holds the events, the names,
 * and the bytes that the desktop's emulated chips answered, since there are no chips here. */
#include "examples/firmware/semihosting.h"
#include "show.h"

typedef struct event {
    uint32_t at_ms;
    enum {
        PRESS,
        RELEASE,
        SET,
        TEXT,
        FIRE,
        BRIGHTNESS,
        END
    } kind;
    uint32_t target;
    int32_t value;
} event;

#include "script.h"

static _Alignas(8) uint8_t scene_memory[SHOW_SCENE_BYTES];
static _Alignas(8) uint8_t output_memory[SHOW_OUTPUT_BYTES];
static const uint8_t *next_answer = answers;

static void print_bytes(const char *mark, const uint8_t *bytes, uint32_t count)
{
    host_print(count != 0 ? mark : "");
    char text[64], *at = text;
    for (uint32_t i = 0; i < count; i++) {
        *at++ = ' ';
        *at++ = "0123456789abcdef"[bytes[i] >> 4];
        *at++ = "0123456789abcdef"[bytes[i] & 15U];
        if (i + 1 == count || at == text + sizeof text - 1) {
            *at = '\0';
            host_print(at = text);
        }
    }
}

static dwk_status transfer(void *context, const dwk_transfer *what)
{
    (void)context;
    for (uint32_t i = 0; i < what->read_size; i++) {
        what->read[i] = *next_answer++;
    }
    host_print(bus_names[what->bus]);
    host_print(" ");
    host_print_number(what->address, 16, 1);
    print_bytes(" w", what->write, what->write_size);
    print_bytes(" r", what->read, what->read_size);
    host_print("\n");
    return DWK_OK;
}

static void pin(void *context, uint8_t number, bool high)
{
    (void)context;
    host_print("pin ");
    host_print(pin_names[number]);
    host_print(high ? " 1\n" : " 0\n");
}

static void print_line(const char *word, uint32_t number)
{
    host_print(word);
    host_print_number(number, 10, 1);
    host_print("\n");
}

static void delay(void *context, uint32_t delay_us)
{
    (void)context;
    print_line("wait ", delay_us);
}

static void deliver(const event *next, dwk_scene *scene, dwk_output *output)
{
    if (next->kind == BRIGHTNESS) {
        dwk_output_brightness(output, next->value);
    } else if (next->kind == TEXT) {
        dwk_scene_set_text(scene, next->target, "Café");
    } else if (next->kind == SET) {
        dwk_scene_set(scene, next->target, next->value);
    } else {
        (next->kind == PRESS     ? dwk_scene_press
         : next->kind == RELEASE ? dwk_scene_release
                                 : dwk_scene_fire)(scene, next->target);
    }
    if (next[1].at_ms != next->at_ms) {
        dwk_scene_advance(scene, next->at_ms);
    }
}

static void flush_all(dwk_output *output, uint32_t now_ms)
{
    while (dwk_output_flush(output, now_ms, DWK_UNLIMITED) == 0) {
    }
}

int main(void)
{
    static const dwk_port port = {NULL, transfer, pin, delay};
    dwk_scene *scene = NULL;
    dwk_output *output = NULL;
    if (dwk_scene_open(&scene, show_shows, scene_memory, sizeof scene_memory, 0) != DWK_OK ||
        dwk_output_open(&output, &show_wiring, &port, output_memory, sizeof output_memory) != DWK_OK) {
        host_exit(1);
    }
    flush_all(output, 0);
    const event *next = events;
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        const uint32_t now_ms = frame * 1000 / SHOW_FPS;
        print_line("frame ", frame);
        for (; next->kind != END && next->at_ms <= now_ms; next++) {
            deliver(next, scene, output);
        }
        dwk_scene_render(scene, now_ms);
        dwk_output_submit(output, dwk_scene_canvas(scene));
        flush_all(output, now_ms);
    }
    host_exit(0);
    return 0;
}
