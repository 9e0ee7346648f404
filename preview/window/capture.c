/* Screenshots and recordings. */
#include "preview/window/app.h"

#include "assets/base/file.h"
#include "preview/picture/png.h"

#include <unistd.h>

static bool write_screenshot(const dwk_app *app, FILE *stream)
{
    const dwk_paint *paint = &app->ui.paint;
    return dwk_png_write(stream, paint->pixels, (uint32_t)paint->width, (uint32_t)paint->height);
}

static bool write_events(const dwk_app *app, FILE *stream)
{
    size_t count;
    size_t applied;
    const dwk_event *events = dwk_timeline_events(app->session.player, &count, &applied);
    for (size_t i = 0; i < applied; i++) {
        dwk_event_write(stream, app->session.source.project, &events[i]);
    }
    return true;
}

static void capture(dwk_app *app, const char *extension, bool (*write)(const dwk_app *app, FILE *stream))
{
    dwk_load load = {0};
    char path[64];
    unsigned number = 0;
    do {
        snprintf(path, sizeof path, "dotwick-%u%s", ++number, extension);
    } while (access(path, F_OK) == 0);

    dwk_save save;
    if (dwk_save_begin(&load, &save, path) && write(app, save.stream) && dwk_save_finish(&load, &save)) {
        dwk_app_toast(app, "Saved %s", path);
        printf("saved %s\n", path);
        fflush(stdout);
    } else {
        dwk_save_abandon(&save);
        dwk_app_toast(app, "%s: %s", path, load.message_count ? load.messages[0].text : "out of memory");
        dwk_load_print(&load, stderr);
    }
    dwk_load_free(&load);
}

void dwk_capture_screenshot(dwk_app *app)
{
    capture(app, ".png", write_screenshot);
}

void dwk_capture_events(dwk_app *app)
{
    dwk_session_update(&app->session);
    capture(app, ".events", write_events);
}
