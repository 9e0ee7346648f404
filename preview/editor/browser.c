#include "preview/window/app.h"

#include "assets/base/bundled.h"

#include <SDL_timer.h>
#include <math.h>
#include <string.h>

#define PICTURE_WIDTH 208
#define PICTURE_HEIGHT 100
#define CAPTION_POINTS 28
#define GAP_POINTS 14
#define PRESS_MS 450U
#define LOADING_MS 25U /* of one pass; the cards that do not fit in it come in the next */

typedef struct dwk_card {
    const char *name, *about;
    bool is_loaded;
    const dwk_project *project;
    dwk_timeline *timeline; /* NULL if it cannot be played */
    dwk_picture *picture;
    uint32_t *pixels;
    dwk_color *colors;
    bool has_events;
    uint64_t began_ms;
    uint32_t presses;
} dwk_card;

void dwk_browser_show(dwk_browser *browser, bool is_open)
{
    dwk_load_free(&browser->memory);
    *browser = (dwk_browser){.is_open = is_open, .shows_boards = is_open && browser->shows_boards};
}

static void list_cards(dwk_browser *browser, float scale)
{
    dwk_load_free(&browser->memory);
    const char *const *names =
        dwk_bundled_names(&browser->memory, browser->shows_boards ? "boards" : "shows", &browser->count);
    browser->cards = dwk_alloc(&browser->memory, browser->count + 1, sizeof *browser->cards);
    browser->scale = scale;
    for (size_t i = 0; i < browser->count; i++) {
        browser->cards[i].name = names[i];
    }
}

/* A file's first line, if that is a comment. */
static const char *about_file(dwk_load *load, const char *path)
{
    const char *text = dwk_file_text(load, path, (dwk_place){0});
    return text && text[0] == '#' ? dwk_format(load, "%.*s", (int)strcspn(text + 2, "\n"), text + 2) : NULL;
}

/* A show plays on the board that opening it would give; a board plays the show that is open. */
static void load_card(dwk_app *app, dwk_card *card, SDL_Rect rect)
{
    dwk_browser *browser = &app->browser;
    dwk_load *load = &browser->memory;
    const dwk_document *document = dwk_session_is_editable(&app->session) ? app->session.document : NULL;
    const char *path = dwk_bundled_path(load, browser->shows_boards ? "boards" : "shows", card->name);
    dwk_project_request request = app->setup.request;
    request.show = path;
    if (browser->shows_boards) {
        request = (dwk_project_request){.show = document ? document->path : DWK_DEFAULT_SHOW,
                                        .board = path,
                                        .text = document ? dwk_document_text(document) : NULL};
    }
    card->is_loaded = true;
    card->about = about_file(load, path);
    card->project = dwk_project_load(load, &request);
    dwk_timeline_setup setup = {.project = card->project, .is_canvas_only = true};
    const char *events = browser->shows_boards ? NULL : dwk_bundled_events(load, card->name);
    card->has_events = card->project && events &&
                       dwk_events_read(load, events, card->project, &setup.events, &setup.event_count);
    card->timeline = card->project ? dwk_timeline_new(load, &setup) : NULL;
    if (card->timeline) {
        card->picture =
            dwk_picture_new(load, card->project->board, DWK_LOOK_LEDS, (uint32_t)rect.w, (uint32_t)rect.h);
        card->pixels = dwk_alloc(load, (size_t)rect.w * (size_t)rect.h, sizeof *card->pixels);
        card->colors = dwk_alloc(load, card->project->board->led_count, sizeof *card->colors);
        card->began_ms = SDL_GetTicks64();
    }
}

/* Someone types on it, and there is a beat for the shows that listen. */
static void make_up_events(dwk_card *card, uint64_t now_ms)
{
    const dwk_ears ears = dwk_ears_of(card->project);
    if (now_ms / PRESS_MS >= card->presses) {
        const uint32_t led =
            (uint32_t)(((card->presses + 1) * 2654435761U >> 8) % card->project->board->led_count);
        card->presses = (uint32_t)(now_ms / PRESS_MS) + 1;
        dwk_timeline_apply(card->timeline,
                           &(dwk_event){.at_ms = now_ms, .kind = DWK_EVENT_PRESS, .target = led});
        dwk_timeline_apply(card->timeline,
                           &(dwk_event){.at_ms = now_ms, .kind = DWK_EVENT_RELEASE, .target = led});
        if (ears.beat >= 0) {
            dwk_timeline_apply(
                card->timeline,
                &(dwk_event){.at_ms = now_ms, .kind = DWK_EVENT_FIRE, .target = (uint32_t)ears.beat});
        }
    }
    for (size_t i = 0; ears.has_any && i < DWK_COUNT(ears.inputs); i++) {
        const double level = (1 - (double)(now_ms % PRESS_MS) / PRESS_MS) *
                             (0.65 + 0.35 * sin((double)(card->presses * (i + 2))));
        if (ears.inputs[i] >= 0) {
            dwk_timeline_apply(card->timeline, &(dwk_event){.at_ms = now_ms,
                                                            .kind = DWK_EVENT_SET,
                                                            .target = (uint32_t)ears.inputs[i],
                                                            .value = (int32_t)(level * DWK_ONE)});
        }
    }
}

static void play_card(dwk_card *card, SDL_Rect rect)
{
    const uint64_t now_ms = SDL_GetTicks64() - card->began_ms;
    if (!card->has_events) {
        make_up_events(card, now_ms);
    }
    dwk_timeline_render(card->timeline, card->has_events ? now_ms % card->project->duration_ms : now_ms);
    /* No chips are emulated here, but an LED of one colour must not promise more. */
    const dwk_board *board = card->project->board;
    for (size_t i = 0; i < board->led_count; i++) {
        const dwk_board_dot *dots = board->leds[i].dots;
        const dwk_color color = dwk_timeline_canvas(card->timeline)->colors[i];
        const uint16_t grey = (uint16_t)lround(0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b);
        const bool is_single =
            dots[DWK_DOT_W].name && !dots[DWK_DOT_R].name && !dots[DWK_DOT_G].name && !dots[DWK_DOT_B].name;
        card->colors[i] = is_single ? (dwk_color){grey, grey, grey, color.a} : color;
    }
    dwk_picture_draw(card->picture, card->colors, card->pixels, (size_t)rect.w);
}

static void draw_card(dwk_app *app, dwk_box box, dwk_card *card, uint64_t loads_until_ms)
{
    dwk_ui *ui = &app->ui;
    dwk_paint *paint = &ui->paint;
    dwk_paint_card(paint, box, DWK_PICTURE_BACKGROUND,
                   dwk_ui_hovers(ui, box) ? DWK_INK_ACCENT : DWK_INK_RULE);
    dwk_box caption = dwk_inset(box, 4, 4);
    SDL_Rect rect = dwk_paint_pixels(paint, dwk_cut_top(&caption, PICTURE_HEIGHT)), seen;
    rect.w = (int)(PICTURE_WIDTH * paint->scale);
    rect.h = (int)(PICTURE_HEIGHT * paint->scale);
    if (SDL_IntersectRect(&rect, &paint->clip, &seen)) {
        if (!card->is_loaded && SDL_GetTicks64() < loads_until_ms) {
            load_card(app, card, rect);
        }
        if (card->timeline) {
            play_card(card, rect);
        }
        for (int y = seen.y; card->timeline && y < seen.y + seen.h; y++) {
            memcpy(paint->pixels + (size_t)y * (size_t)paint->width + seen.x,
                   card->pixels + (size_t)(y - rect.y) * (size_t)rect.w + (seen.x - rect.x),
                   (size_t)seen.w * sizeof *card->pixels);
        }
    }
    caption = dwk_inset(caption, 8, 0);
    dwk_paint_text(paint, caption, DWK_TEXT_BODY, DWK_LEFT, DWK_INK_TEXT, card->name);
    if (card->project && app->browser.shows_boards) {
        dwk_paint_text(paint, caption, DWK_TEXT_SMALL, DWK_RIGHT, DWK_INK_DIM,
                       dwk_format(&ui->scratch, "%zu LEDs", card->project->board->led_count));
    }
    if (dwk_ui_hovers(ui, box)) {
        ui->hint = card->about ? dwk_format(&ui->scratch, "%s", card->about) : NULL;
        ui->hinted = (dwk_box){box.x, box.y + box.h + 28, box.w, 0};
    }
}

static void draw_tabs(dwk_app *app, dwk_box row)
{
    dwk_browser *browser = &app->browser;
    for (int is_boards = 0; is_boards < 2; is_boards++) {
        if (dwk_ui_button(&app->ui, dwk_cut_left(&row, 80), DWK_TEXT_BODY, is_boards ? "Boards" : "Shows",
                          browser->shows_boards == is_boards)) {
            browser->shows_boards = is_boards;
            dwk_browser_show(browser, true);
        }
        dwk_cut_left(&row, 4);
    }
    const bool is_closed = dwk_ui_tool(&app->ui, dwk_cut_right(&row, 28), "×", "Close  (Esc)", true);
    dwk_cut_left(&row, 12);
    dwk_paint_text_if_room(&app->ui.paint, row, DWK_TEXT_BODY, DWK_INK_DIM,
                           browser->shows_boards ? "Click a board to play this show on it."
                                                 : "Click a show to open it. Change it, and save a copy.");
    browser->is_open = !is_closed;
}

void dwk_draw_browser(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    dwk_browser *browser = &app->browser;
    const float width = PICTURE_WIDTH + 8 + GAP_POINTS,
                height = PICTURE_HEIGHT + CAPTION_POINTS + 4 + GAP_POINTS;
    const size_t columns = (size_t)fmaxf((box.w - 10) / width, 1);
    const float margin = floorf((box.w - (float)columns * width + GAP_POINTS) / 2);
    dwk_paint_box(&ui->paint, box, 0, DWK_INK_PANEL);
    draw_tabs(app, dwk_inset(dwk_cut_top(&box, 56), margin, 14));
    if (!browser->cards || browser->scale != ui->paint.scale) {
        list_cards(browser, ui->paint.scale);
    }
    const SDL_Rect clip = dwk_paint_clip(&ui->paint, box);
    const float top = box.y - dwk_ui_scroll(ui, box, ceilf((float)browser->count / (float)columns) * height,
                                            &browser->scroll);
    const uint64_t loads_until_ms = SDL_GetTicks64() + LOADING_MS;
    const char *chosen = NULL;
    for (size_t i = 0; i < browser->count; i++) {
        const size_t row = i / columns;
        const dwk_box card = {box.x + margin + (float)(i % columns) * width, top + (float)row * height,
                              width - GAP_POINTS, height - GAP_POINTS};
        draw_card(app, card, &browser->cards[i], loads_until_ms);
        chosen = dwk_ui_clicks(ui, card) ? dwk_format(&ui->scratch, "%s", browser->cards[i].name) : chosen;
    }
    ui->paint.clip = clip;
    if (chosen) {
        (browser->shows_boards ? dwk_app_use_board : dwk_app_open)(app, chosen);
    } else if (!browser->is_open) {
        dwk_browser_show(browser, false);
    }
}
