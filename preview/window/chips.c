/* Each chip's scan matrix, with the cells whose registers were written in this frame outlined. */
#include "preview/window/app.h"

#include <math.h>
#include <string.h>

#define TITLE_POINTS 40
#define LEAST_CELL_POINTS 9
#define MOST_CELL_POINTS 36
#define PADDING 14
#define ROW_LABEL_POINTS 36
#define COLUMN_LABEL_POINTS 16

typedef struct wired_dot {
    uint32_t led; /* counted from 1; 0 where nothing is wired */
    unsigned dot;
} wired_dot;

/* For each chip, what is wired to each cell, row by row. */
static wired_dot **find_wiring(dwk_load *scratch, const dwk_board *board, const dwk_rig *rig)
{
    wired_dot **chips = dwk_alloc(scratch, board->chip_count, sizeof(void *));
    for (uint32_t chip = 0; chip < board->chip_count; chip++) {
        const dwk_rig_cell size = dwk_rig_matrix_size(rig, chip);
        chips[chip] = dwk_alloc(scratch, (size_t)size.row * size.column, sizeof(wired_dot));
    }
    for (uint32_t led = 0; led < board->led_count; led++) {
        for (unsigned dot = 0; dot < DWK_DOT_COUNT; dot++) {
            dwk_rig_cell cell;
            if (dwk_rig_dot_cell(rig, led, dot, &cell)) {
                const uint32_t chip = (uint32_t)board->leds[led].chip;
                chips[chip][cell.row * dwk_rig_matrix_size(rig, chip).column + cell.column] =
                    (wired_dot){led + 1, dot};
            }
        }
    }
    return chips;
}

static void draw_cell(dwk_app *app, dwk_box box, wired_dot wired, double light, bool is_written)
{
    dwk_paint *paint = &app->ui.paint;
    const dwk_box face = dwk_inset(box, box.w < 14 ? 1 : 2, box.w < 14 ? 1 : 2);
    if (is_written) {
        dwk_paint_box(paint, dwk_inset(face, -1, -1), 3,
                      wired.dot == DWK_DOT_W ? DWK_INK_WARNING : DWK_INK_TEXT);
    }
    dwk_paint_box(paint, face, 2, wired.led ? DWK_PICTURE_BACKGROUND : DWK_INK_RAISED);
    if (wired.led || light > 0) {
        const float level = (float)dwk_picture_encode(fmin(light, 1)) / 255;
        dwk_paint_box(paint, face, 2,
                      dwk_faded(dwk_dot_inks[wired.led ? wired.dot : DWK_DOT_W], 0.12F + 0.88F * level));
    }
    if (wired.led && dwk_ui_hovers(&app->ui, box)) {
        app->hovered_led = (int32_t)wired.led - 1;
    }
}

/* A dot's name is its row, then its column: "SW3-CS12", "S0-OUT5R" or "B7". */
static size_t row_length(const char *name)
{
    return strchr(name, '-') ? strcspn(name, "-") : 1;
}

/* Labels the rows and columns that have a wired dot, leaving out those that would touch. The rows of a folded
 * chip have their first dot's name, and its columns none. */
static void draw_labels(dwk_app *app, dwk_box grid, dwk_rig_cell size, const wired_dot *wiring,
                        bool is_folded)
{
    dwk_paint *paint = &app->ui.paint;
    const dwk_board *board = app->session.source.project->board;
    const char **rows = dwk_alloc(&app->ui.scratch, size.row, sizeof *rows);
    const char **columns = dwk_alloc(&app->ui.scratch, size.column, sizeof *columns);
    for (uint32_t cell = 0; cell < size.row * size.column; cell++) {
        if (wiring[cell].led && !(is_folded && rows[cell / size.column])) {
            rows[cell / size.column] = columns[cell % size.column] =
                board->leds[wiring[cell].led - 1].dots[wiring[cell].dot].name;
        }
    }
    const float pitch = grid.w / (float)size.column;
    for (uint32_t row = 0; row < size.row; row += pitch < 12 ? 2 : 1) {
        if (rows[row]) {
            const dwk_box box = {grid.x - ROW_LABEL_POINTS - 4, grid.y + ((float)row + 0.5F) * pitch - 8,
                                 ROW_LABEL_POINTS, 16};
            dwk_paint_text(paint, box, DWK_TEXT_SMALL, DWK_RIGHT, DWK_INK_DIM,
                           is_folded
                               ? rows[row]
                               : dwk_format(&app->ui.scratch, "%.*s", (int)row_length(rows[row]), rows[row]));
        }
    }
    if (is_folded) {
        return;
    }
    const char *prefix = "";
    const float widest = dwk_paint_measure(paint, DWK_TEXT_SMALL, size.column > 9 ? "00" : "0") + 3;
    for (uint32_t column = 0; column < size.column; column += (uint32_t)ceilf(widest / pitch)) {
        if (columns[column]) {
            const char *name = columns[column] + row_length(columns[column]);
            name += *name == '-';
            const size_t letters = strcspn(name, "0123456789");
            prefix = dwk_format(&app->ui.scratch, "%.*s", (int)letters, name);
            const dwk_box box = {grid.x + ((float)column - 1) * pitch, grid.y - COLUMN_LABEL_POINTS,
                                 3 * pitch, COLUMN_LABEL_POINTS};
            dwk_paint_text(paint, box, DWK_TEXT_SMALL, DWK_CENTER, DWK_INK_DIM, name + letters);
        }
    }
    dwk_paint_text(paint,
                   (dwk_box){grid.x - ROW_LABEL_POINTS - 4, grid.y - COLUMN_LABEL_POINTS, ROW_LABEL_POINTS,
                             COLUMN_LABEL_POINTS},
                   DWK_TEXT_SMALL, DWK_RIGHT, DWK_INK_FAINT, prefix);
}

static void draw_chip(dwk_app *app, dwk_box box, uint32_t index, const wired_dot *wiring, float cell_points)
{
    dwk_paint *paint = &app->ui.paint;
    dwk_load *scratch = &app->ui.scratch;
    const dwk_rig *rig = app->session.rig;
    const dwk_board *board = app->session.source.project->board;
    const dwk_board_chip *chip = &board->chips[index];
    const dwk_rig_cell size = dwk_rig_matrix_size(rig, index);
    dwk_paint_card(paint, box, DWK_INK_PANEL, DWK_INK_RULE);
    box = dwk_inset(box, PADDING - 4, 8);
    dwk_box title = dwk_cut_top(&box, TITLE_POINTS / 2.0F);
    const dwk_box subtitle = dwk_cut_top(&box, TITLE_POINTS / 2.0F - 2);
    dwk_cut_left(&box, ROW_LABEL_POINTS);
    dwk_cut_top(&box, COLUMN_LABEL_POINTS);
    const dwk_box grid = dwk_centered(box, (float)size.column * cell_points, (float)size.row * cell_points);
    draw_labels(app, grid, size, wiring, dwk_rig_is_folded(rig, index));

    unsigned written = 0;
    for (dwk_rig_cell cell = {0}; cell.row < size.row; cell.row++) {
        for (cell.column = 0; cell.column < size.column; cell.column++) {
            const dwk_box square = {grid.x + (float)cell.column * cell_points,
                                    grid.y + (float)cell.row * cell_points, cell_points, cell_points};
            const bool is_written = dwk_rig_cell_written(rig, index, cell);
            written += is_written;
            draw_cell(app, square, wiring[cell.row * size.column + cell.column],
                      dwk_rig_cell_light(rig, index, cell), is_written);
        }
    }
    const bool is_unplugged = dwk_session_is_unplugged(&app->session, index);
    const char *state = is_unplugged ? "unplugged" : dwk_format(scratch, "%u written", written);
    dwk_cut_right(&title, dwk_paint_text(paint, title, DWK_TEXT_SMALL, DWK_RIGHT,
                                         is_unplugged ? DWK_INK_ERROR : DWK_INK_DIM, state) +
                              6);
    dwk_paint_text(paint, title, DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT, chip->name);
    const dwk_board_bus *bus = &board->buses[chip->bus];
    dwk_paint_text(paint, subtitle, DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM,
                   bus->is_strip
                       ? dwk_format(scratch, "%s on %s", chip->type, bus->name)
                       : dwk_format(scratch, bus->is_spi ? "%s on %s, select %u" : "%s on %s at 0x%02x",
                                    chip->type, bus->name, bus->is_spi ? chip->select : chip->address));
}

void dwk_draw_chips(dwk_app *app, dwk_box box)
{
    dwk_ui *ui = &app->ui;
    const dwk_rig *rig = app->session.rig;
    const dwk_board *board = app->session.source.project->board;
    dwk_paint_box(&ui->paint, box, 0, DWK_PICTURE_BACKGROUND);
    dwk_paint_text(&ui->paint, dwk_inset(dwk_cut_top(&box, 32), 16, 4), DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM,
                   box.w < 520
                       ? "Outlined dots were written in this frame"
                       : "Scan matrices: an outline marks a dot whose registers were written in this frame");
    dwk_rig_cell largest = {1, 1};
    for (uint32_t chip = 0; chip < board->chip_count; chip++) {
        largest.row = SDL_max(largest.row, dwk_rig_matrix_size(rig, chip).row);
        largest.column = SDL_max(largest.column, dwk_rig_matrix_size(rig, chip).column);
    }
    /* The largest cells at which all chips fit; failing that the least, with scrolling. */
    dwk_box card = {0};
    const float count = (float)board->chip_count;
    float rows;
    int cell_points = MOST_CELL_POINTS + 1;
    do {
        cell_points--;
        card.w = fmaxf((float)largest.column * (float)cell_points + ROW_LABEL_POINTS, 150) + 3 * PADDING;
        card.h =
            (float)largest.row * (float)cell_points + TITLE_POINTS + COLUMN_LABEL_POINTS + 2 * PADDING + 12;
        rows = ceilf(count / fmaxf(floorf(box.w / card.w), 1));
    } while (cell_points > LEAST_CELL_POINTS && (rows * card.h > box.h || card.w > box.w));
    const float columns = ceilf(count / rows);

    const SDL_Rect clip = dwk_paint_clip(&ui->paint, box);
    dwk_box all = dwk_centered(box, columns * card.w, rows * card.h);
    all.y = fmaxf(all.y, box.y) - dwk_ui_scroll(ui, box, all.h, &app->chips_scroll);
    wired_dot *const *wiring = find_wiring(&ui->scratch, board, rig);
    for (uint32_t chip = 0; chip < board->chip_count; chip++) {
        card.x = floorf(all.x + fmodf((float)chip, columns) * card.w);
        card.y = floorf(all.y + floorf((float)chip / columns) * card.h);
        if (card.y < box.y + box.h && card.y + card.h > box.y) {
            draw_chip(app, dwk_inset(card, PADDING / 2.0F, PADDING / 2.0F), chip, wiring[chip],
                      (float)cell_points);
        }
    }
    ui->paint.clip = clip;
}
