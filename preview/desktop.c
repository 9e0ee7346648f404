#include <dotwick/desktop.h>

#include "assets/base/yaml.h"
#include "assets/project.h"
#include "preview/rig.h"

#include <locale.h>

struct dwk_desktop {
    dwk_load load; /* this struct is in it too */
    FILE *messages;
    const dwk_project *project;
    dwk_rig *rig;
    dwk_port port;
    dwk_color *colors;
    dwk_canvas light;
};

static void complain(void *context, uint32_t chip, const char *message)
{
    const dwk_desktop *desktop = context;
    const dwk_board *board = desktop->project->board;
    if (desktop->messages) {
        fprintf(desktop->messages, "%s: warning: %s\n",
                chip < board->chip_count ? board->chips[chip].name : board->name, message);
    }
}

/* The program may have set a locale with a decimal comma, which strtod() would follow. */
static const dwk_project *load_project(dwk_load *load, const char *show, const char *board)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    const locale_t own = uselocale(plain);
    const dwk_project *project = dwk_project_load(load, &(dwk_project_request){.show = show, .board = board});
    uselocale(own);
    freelocale(plain);
    return project;
}

dwk_desktop *dwk_desktop_open(const char *show, const char *board, FILE *messages)
{
    dwk_load load = {0};
    dwk_desktop *desktop = dwk_alloc(&load, 1, sizeof *desktop);
    desktop->load = load;
    desktop->messages = messages;
    desktop->project = load_project(&desktop->load, show, board);
    if (desktop->project) {
        const dwk_board *loaded = desktop->project->board;
        desktop->rig =
            dwk_rig_new(&desktop->load, loaded, &(dwk_rig_watch){.context = desktop, .complaint = complain});
        desktop->port = dwk_rig_port(desktop->rig);
        desktop->colors = dwk_alloc(&desktop->load, loaded->led_count, sizeof *desktop->colors);
        desktop->light = (dwk_canvas){.colors = desktop->colors, .count = (uint32_t)loaded->led_count};
    }
    if (messages) {
        dwk_load_print(&desktop->load, messages);
    }
    if (!desktop->project) {
        dwk_desktop_close(desktop);
        return NULL;
    }
    return desktop;
}

void dwk_desktop_close(dwk_desktop *desktop)
{
    if (desktop) {
        dwk_load load = desktop->load;
        dwk_load_free(&load);
    }
}

const dwk_show *dwk_desktop_show(const dwk_desktop *desktop)
{
    return desktop->project->show.image ? &desktop->project->show : NULL;
}

const dwk_wiring *dwk_desktop_wiring(const dwk_desktop *desktop)
{
    return desktop->project->wiring.image ? &desktop->project->wiring : NULL;
}

int32_t dwk_desktop_find_input(const dwk_desktop *desktop, const char *name)
{
    for (size_t i = 0; i < desktop->project->input_count; i++) {
        if (dwk_word_is(name, desktop->project->inputs[i].name)) {
            return (int32_t)i;
        }
    }
    return -1;
}

int32_t dwk_desktop_find_choice(const dwk_desktop *desktop, uint32_t input, const char *name)
{
    const dwk_project *project = desktop->project;
    const int32_t choice = input < project->input_count ? dwk_find_choice(&project->inputs[input], name) : -1;
    return choice >= 0 ? choice * DWK_ONE : -1;
}

int32_t dwk_desktop_find_event(const dwk_desktop *desktop, const char *name)
{
    for (size_t i = 0; i < desktop->project->event_count; i++) {
        if (dwk_word_is(name, desktop->project->events[i])) {
            return (int32_t)i;
        }
    }
    return -1;
}

int32_t dwk_desktop_find_led(const dwk_desktop *desktop, const char *name)
{
    return dwk_board_find_led(desktop->project->board, name);
}

const dwk_port *dwk_desktop_port(dwk_desktop *desktop)
{
    return &desktop->port;
}

const dwk_canvas *dwk_desktop_light(dwk_desktop *desktop)
{
    dwk_rig_light(desktop->rig, desktop->colors);
    return &desktop->light;
}
