/* Menus. The one that is open is drawn last, over all else, and its owner learns of the choice in the next
 * pass. */
#include "preview/window/widgets.h"

#include <math.h>
#include <string.h>

#define ROW_POINTS 24
#define SWATCH_POINTS 72
#define PADDING 5
#define USUAL_ROWS 16 /* more than this are set in columns */

bool dwk_ui_opens_menu(dwk_ui *ui, dwk_box box, dwk_id identity)
{
    if (dwk_ui_clicks(ui, box)) {
        ui->menu = (dwk_menu){.owner = identity, .choice = -1};
    }
    ui->menu.anchor = ui->menu.owner == identity ? box : ui->menu.anchor;
    return ui->menu.owner == identity;
}

int dwk_ui_menu(dwk_ui *ui, const dwk_menu_item *items, size_t count, const char *current)
{
    dwk_menu *menu = &ui->menu;
    const int choice = menu->choice < (int)count ? menu->choice : -1;
    if (menu->choice >= 0) {
        *menu = (dwk_menu){0};
        ui->needs_pass = true;
    } else if (count != 0) {
        menu->items = memcpy(dwk_alloc(&ui->scratch, count, sizeof *items), items, count * sizeof *items);
        menu->count = count;
        menu->current = dwk_format(&ui->scratch, "%s", current ? current : "");
    }
    return choice;
}

static void draw_item(dwk_ui *ui, dwk_box box, dwk_box card, size_t index)
{
    dwk_menu *menu = &ui->menu;
    const dwk_menu_item *item = &menu->items[index];
    if (dwk_ui_hovers(ui, box)) {
        dwk_paint_box(&ui->paint, box, 5, DWK_INK_HOVER);
        ui->hint = item->hint;
        ui->hinted = card.y > 40 ? (dwk_box){card.x, card.y + 3, card.w, 0}
                                 : (dwk_box){card.x, card.y + card.h + 33, card.w, 0};
    }
    menu->choice = dwk_ui_clicks(ui, box) ? (int)index : menu->choice;
    box = dwk_inset(box, 9, 0);
    if (item->swatch) {
        dwk_paint_shaded(&ui->paint, dwk_inset(dwk_cut_right(&box, SWATCH_POINTS), 0, 5), 3, item->swatch,
                         item->context);
    }
    dwk_paint_text(&ui->paint, box, DWK_TEXT_BODY, DWK_LEFT,
                   strcmp(item->label, menu->current) == 0 ? DWK_INK_ACCENT : DWK_INK_TEXT, item->label);
}

void dwk_ui_draw_menu(dwk_ui *ui)
{
    dwk_menu *menu = &ui->menu;
    if (!menu->items) {
        *menu = (dwk_menu){0}; /* its owner is gone */
        return;
    }
    const dwk_box room = dwk_inset(dwk_ui_window(ui), 6, 6);
    float width = menu->count > USUAL_ROWS ? 0 : menu->anchor.w - 2 * PADDING;
    for (const dwk_menu_item *item = menu->items; item != menu->items + menu->count; item++) {
        width = fmaxf(width, fminf(dwk_paint_measure(&ui->paint, DWK_TEXT_BODY, item->label), 260) + 24 +
                                 (item->swatch ? SWATCH_POINTS + 6.0F : 0));
    }
    const float most_rows = fminf(floorf((room.h - 2 * PADDING) / ROW_POINTS), USUAL_ROWS);
    const float columns =
        fmaxf(fminf(ceilf((float)menu->count / most_rows), floorf((room.w - 2 * PADDING) / width)), 1);
    const size_t rows = (size_t)ceilf((float)menu->count / columns);
    dwk_box card = {0, menu->anchor.y + menu->anchor.h + 3, columns * width + 2 * PADDING,
                    fminf((float)rows * ROW_POINTS + 2 * PADDING, room.h)};
    card.x = fmaxf(fminf(menu->anchor.x, room.x + room.w - card.w), room.x);
    card.y = card.y + card.h <= room.y + room.h ? card.y : fmaxf(menu->anchor.y - card.h - 3, room.y);
    dwk_paint_box(&ui->paint, (dwk_box){card.x - 3, card.y, card.w + 6, card.h + 5}, 11, 0x50000000U);
    dwk_paint_card(&ui->paint, card, DWK_INK_RAISED, DWK_INK_FAINT);
    const dwk_box inside = dwk_inset(card, PADDING, PADDING);
    const SDL_Rect clip = dwk_paint_clip(&ui->paint, inside);
    const float top = inside.y - dwk_ui_scroll(ui, inside, (float)rows * ROW_POINTS - 0.5F, &menu->scroll);
    for (size_t i = 0; i < menu->count; i++) {
        const size_t column = i / rows;
        draw_item(ui,
                  (dwk_box){inside.x + (float)column * width, top + (float)(i % rows) * ROW_POINTS, width,
                            ROW_POINTS},
                  card, i);
    }
    ui->paint.clip = clip;
    ui->is_overlaid = true;
    menu->items = NULL;
    if (ui->is_pressed || ui->is_right_pressed) {
        *menu = (dwk_menu){0};
    }
}

bool dwk_ui_dropdown(dwk_ui *ui, dwk_box box, dwk_id identity, const char *label, uint32_t ink)
{
    dwk_paint_box(&ui->paint, box, 5,
                  dwk_ui_hovers(ui, box) || ui->menu.owner == identity ? DWK_INK_HOVER : DWK_INK_RAISED);
    dwk_box inside = dwk_inset(box, 8, 0);
    dwk_paint_text(&ui->paint, dwk_cut_right(&inside, 10), DWK_TEXT_BODY, DWK_RIGHT, DWK_INK_DIM, "▾");
    dwk_paint_text(&ui->paint, inside, DWK_TEXT_BODY, DWK_LEFT, ink, label);
    return dwk_ui_opens_menu(ui, box, identity);
}

const char *dwk_ui_choose(dwk_ui *ui, dwk_box box, dwk_id identity, const char *const *words,
                          const char *current, uint32_t ink)
{
    if (!dwk_ui_dropdown(ui, box, identity, current, ink)) {
        return NULL;
    }
    dwk_menu_item *items = NULL;
    size_t count = 0;
    for (; words[count]; count++) {
        items = dwk_grow(&ui->scratch, items, count, sizeof *items);
        items[count].label = words[count];
    }
    const int choice = dwk_ui_menu(ui, items, count, current);
    return choice >= 0 ? words[choice] : NULL;
}
