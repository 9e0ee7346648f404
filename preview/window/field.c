/* A line of text to type in. */
#include "preview/window/widgets.h"

#include <SDL_clipboard.h>
#include <math.h>
#include <string.h>

void dwk_ui_start_typing(dwk_ui *ui, dwk_id identity, const char *text)
{
    ui->typing = (dwk_typing){.owner = identity, .is_all_selected = true, .was_drawn = true};
    ui->typing.cursor = SDL_utf8strlcpy(ui->typing.text, text, sizeof ui->typing.text);
    SDL_StartTextInput();
}

void dwk_ui_stop_typing(dwk_ui *ui)
{
    ui->typing.owner = 0;
    ui->needs_pass = true;
    SDL_StopTextInput();
}

/* The start of the character before or after the cursor. */
static size_t beside_cursor(const dwk_typing *typing, bool is_after)
{
    size_t at = typing->cursor;
    while (is_after ? typing->text[at] != '\0' : at > 0) {
        at = is_after ? at + 1 : at - 1;
        if ((typing->text[at] & 0xC0) != 0x80) {
            break;
        }
    }
    return at;
}

static void replace(dwk_typing *typing, size_t from, size_t to, const char *with)
{
    const size_t length = strlen(typing->text), added = strcspn(with, "\r\n");
    from = typing->is_all_selected ? 0 : from;
    to = typing->is_all_selected ? length : to;
    if (length - (to - from) + added < sizeof typing->text) {
        memmove(typing->text + from + added, typing->text + to, length - to + 1);
        memcpy(typing->text + from, with, added);
        typing->cursor = from + added;
        typing->is_all_selected = false;
    }
}

static void move_cursor(dwk_typing *typing, size_t to)
{
    typing->cursor = to;
    typing->is_all_selected = false;
}

/* False for a shortcut that is the window's. */
static bool take_key(dwk_ui *ui, SDL_Keysym key)
{
    dwk_typing *typing = &ui->typing;
    const bool has_control = (key.mod & KMOD_CTRL) && !(key.mod & KMOD_ALT);
    if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER || key.sym == SDLK_TAB) {
        typing->is_done = true;
    } else if (key.sym == SDLK_ESCAPE) {
        dwk_ui_stop_typing(ui);
    } else if (key.sym == SDLK_BACKSPACE) {
        replace(typing, beside_cursor(typing, false), typing->cursor, "");
    } else if (key.sym == SDLK_DELETE) {
        replace(typing, typing->cursor, beside_cursor(typing, true), "");
    } else if (key.sym == SDLK_LEFT || key.sym == SDLK_RIGHT) {
        move_cursor(typing, beside_cursor(typing, key.sym == SDLK_RIGHT));
    } else if (key.sym == SDLK_HOME || key.sym == SDLK_END) {
        move_cursor(typing, key.sym == SDLK_HOME ? 0 : strlen(typing->text));
    } else if (has_control && key.sym == SDLK_a) {
        typing->is_all_selected = true;
    } else if (has_control && key.sym == SDLK_c) {
        SDL_SetClipboardText(typing->text);
    } else if (has_control && key.sym == SDLK_v) {
        char *pasted = SDL_GetClipboardText();
        replace(typing, typing->cursor, typing->cursor, pasted);
        SDL_free(pasted);
    } else {
        return !has_control;
    }
    return true;
}

bool dwk_ui_type(dwk_ui *ui, const SDL_Event *event)
{
    if (ui->typing.owner && event->type == SDL_TEXTINPUT) {
        replace(&ui->typing, ui->typing.cursor, ui->typing.cursor, event->text.text);
        return true;
    }
    return ui->typing.owner && event->type == SDL_KEYDOWN && take_key(ui, event->key.keysym);
}

static void draw_typing(dwk_ui *ui, dwk_box box)
{
    dwk_paint *paint = &ui->paint;
    const dwk_typing *typing = &ui->typing;
    dwk_paint_box(paint, box, 5, DWK_INK_ACCENT);
    dwk_paint_box(paint, dwk_inset(box, 1, 1), 4, DWK_INK_PANEL);
    dwk_box line = dwk_inset(box, 6, 4);
    const SDL_Rect clip = dwk_paint_clip(paint, dwk_inset(box, 4, 0));
    const float caret = dwk_paint_measure(
        paint, DWK_TEXT_MONO, dwk_format(&ui->scratch, "%.*s", (int)typing->cursor, typing->text));
    line.x -= fmaxf(caret - line.w, 0);
    line.w = dwk_paint_measure(paint, DWK_TEXT_MONO, typing->text);
    if (typing->is_all_selected) {
        dwk_paint_box(paint, line, 0, dwk_faded(DWK_INK_ACCENT, 0.35F));
    }
    dwk_paint_text(paint, line, DWK_TEXT_MONO, DWK_LEFT, DWK_INK_TEXT, typing->text);
    dwk_paint_box(paint, (dwk_box){line.x + caret, line.y, 1, line.h}, 0, DWK_INK_TEXT);
    paint->clip = clip;
}

const char *dwk_ui_field(dwk_ui *ui, dwk_box box, dwk_id identity, const char *text, const char *placeholder,
                         uint32_t ink)
{
    dwk_typing *typing = &ui->typing;
    if (dwk_ui_clicks(ui, box)) {
        if (typing->owner == identity) {
            move_cursor(typing, strlen(typing->text));
        } else {
            dwk_ui_start_typing(ui, identity, text);
        }
    }
    if (typing->owner != identity) {
        dwk_paint_box(&ui->paint, box, 5, dwk_ui_hovers(ui, box) ? DWK_INK_HOVER : DWK_INK_RAISED);
        dwk_paint_text(&ui->paint, dwk_inset(box, 6, 0), *text ? DWK_TEXT_MONO : DWK_TEXT_SMALL, DWK_LEFT,
                       *text ? ink : DWK_INK_FAINT, *text ? text : placeholder);
        return NULL;
    }
    typing->box = box;
    typing->was_drawn = true;
    draw_typing(ui, box);
    if (!typing->is_done) {
        return NULL;
    }
    dwk_ui_stop_typing(ui);
    ui->gesture++;
    /* A text that is too long for the field counts as changed only if it was typed over. */
    return !typing->is_all_selected && strcmp(typing->text, text) != 0
               ? dwk_format(&ui->scratch, "%s", typing->text)
               : NULL;
}
