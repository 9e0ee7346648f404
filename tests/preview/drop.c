/* xdotool cannot drop a file, so here the window runs in the test itself, and a thread hands it the events.
 */
#include "tests/preview/drive.h"

#include "preview/window/window.h"

#include <SDL.h>
#include <stb_image_write.h>
#include <unistd.h>

static void press(SDL_Keycode key)
{
    SDL_PushEvent(&(SDL_Event){
        .key = {.type = SDL_KEYDOWN, .state = SDL_PRESSED, .keysym = {.sym = key, .mod = KMOD_LCTRL}}});
}

// NOLINTBEGIN(clang-analyzer-unix.Malloc): the window frees each name
static int drop_files(void *names)
{
    while (access("dotwick-1.png", F_OK) != 0) {
        SDL_Delay(100);
        if (SDL_WasInit(SDL_INIT_VIDEO)) {
            press(SDLK_p);
        }
    }
    for (const char *const *name = names; *name; name++) {
        SDL_PushEvent(&(SDL_Event){.drop = {.type = SDL_DROPFILE, .file = SDL_strdup(*name)}});
    }
    press(SDLK_s);
    press(SDLK_q);
    return 0;
}
// NOLINTEND(clang-analyzer-unix.Malloc)

Test(drop, a_show_opens_a_board_becomes_its_board_and_a_picture_a_layer, .timeout = 60)
{
    static const char *const names[] = {"bad.yaml", "lamp.yaml", "pad.yaml", "dot.png", NULL};
    test_write("bad.yaml", "layers: 3\n");
    test_write("lamp.yaml", "version: 1\nlayers:\n  - {effect: solid}\n");
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
    stbi_write_png(test_path("dot.png"), 1, 1, 1, "x", 0);
    cr_assert_eq(chdir(test_path("")), 0);
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    SDL_Thread *thread = SDL_CreateThread(drop_files, "drop", (void *)names);
    dwk_window_run(test_load(), &(dwk_window_setup){.request.show = "aurora", .scale = 1});
    SDL_WaitThread(thread, NULL);
    cr_assert_str_eq(
        test_read("lamp.yaml", NULL),
        "version: 1\nboard: pad.yaml\nlayers:\n  - {effect: solid}\n  - {effect: image, file: dot.png}\n");
}
