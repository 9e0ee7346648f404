/* The strip under the board that describes the LED under the mouse: its name, dots, registers and current. */
#include "preview/window/app.h"

#include <math.h>

#define ROW_POINTS 19
#define GAP_POINTS 14

enum {
    COLUMN_NAME,
    COLUMN_REGISTERS,
    COLUMN_CURRENT,
    COLUMN_COUNT
};

const uint32_t dwk_dot_inks[DWK_DOT_COUNT] = {0xFFFF4A4AU, 0xFF3DDC6AU, 0xFF4A86FFU, 0xFFF0F0F0U};

typedef struct dot_table {
    const char *cells[DWK_DOT_COUNT][COLUMN_COUNT];
    float widths[COLUMN_COUNT], width;
    unsigned row_count;
} dot_table;

static dot_table describe_dots(dwk_app *app, const dwk_board_led *led, uint32_t index)
{
    const dwk_rig *rig = app->session.rig;
    dwk_load *scratch = &app->ui.scratch;
    dot_table table = {0};
    for (unsigned dot = 0; rig && dot < DWK_DOT_COUNT; dot++) {
        if (!led->dots[dot].name) {
            continue;
        }
        char registers[96];
        dwk_rig_dot_registers(rig, index, dot, registers, sizeof registers);
        table.cells[dot][COLUMN_NAME] = led->dots[dot].name;
        table.cells[dot][COLUMN_REGISTERS] = dwk_format(scratch, "%s", registers);
        table.cells[dot][COLUMN_CURRENT] = dwk_format(scratch, "%.3f mA", dwk_rig_dot_ma(rig, index, dot));
        table.row_count++;
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            table.widths[column] =
                fmaxf(table.widths[column],
                      dwk_paint_measure(&app->ui.paint, DWK_TEXT_MONO, table.cells[dot][column]));
        }
    }
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        table.width += table.widths[column] + GAP_POINTS;
    }
    return table;
}

static void draw_dots(dwk_paint *paint, dwk_box box, const dot_table *table)
{
    const float height = fminf(box.h / (float)table->row_count, ROW_POINTS);
    box = dwk_centered(box, box.w, height * (float)table->row_count);
    for (unsigned dot = 0; dot < DWK_DOT_COUNT; dot++) {
        if (table->cells[dot][COLUMN_NAME]) {
            dwk_box row = dwk_cut_top(&box, height);
            dwk_paint_box(paint, dwk_centered(dwk_cut_left(&row, 8), 8, 8), 4, dwk_dot_inks[dot]);
            dwk_cut_left(&row, GAP_POINTS - 8);
            for (size_t column = 0; column < COLUMN_COUNT; column++) {
                dwk_paint_text(paint, dwk_cut_left(&row, table->widths[column] + GAP_POINTS), DWK_TEXT_MONO,
                               DWK_LEFT, column == COLUMN_REGISTERS ? DWK_INK_DIM : DWK_INK_TEXT,
                               table->cells[dot][column]);
            }
        }
    }
}

static const char *describe_led(dwk_load *scratch, const dwk_board *board, uint32_t index)
{
    const dwk_board_led *led = &board->leds[index];
    const char *text =
        led->chip < 0 ? "not wired" : dwk_format(scratch, "chip %s", board->chips[led->chip].name);
    for (size_t i = 0; i < led->tag_count && i < 4; i++) {
        text = dwk_format(scratch, "%s%s%s", text, i ? ", " : "  ·  ", led->tags[i]);
    }
    return led->name ? dwk_format(scratch, "LED %u  ·  %s", index, text) : text;
}

void dwk_draw_inspector(dwk_app *app, dwk_box box)
{
    if (app->hovered_led < 0) {
        return;
    }
    dwk_ui *ui = &app->ui;
    dwk_paint *paint = &ui->paint;
    const dwk_board *board = app->session.source.project->board;
    const uint32_t index = (uint32_t)app->hovered_led;
    const dwk_board_led *led = &board->leds[index];
    const dwk_color asked = dwk_timeline_canvas(app->session.player)->colors[index];
    const char *name = led->name ? led->name : dwk_format(&ui->scratch, "LED %u", index);
    const char *about = describe_led(&ui->scratch, board, index);
    const char *canvas =
        app->session.source.trace_frames
            ? ""
            : dwk_format(&ui->scratch, "canvas #%02x%02x%02x  linear %u %u %u",
                         dwk_picture_encode(asked.r / 65535.0), dwk_picture_encode(asked.g / 65535.0),
                         dwk_picture_encode(asked.b / 65535.0), asked.r, asked.g, asked.b);
    const dot_table table = describe_dots(app, led, index);

    dwk_paint_box(paint, dwk_cut_top(&box, 1), 0, DWK_INK_RULE);
    dwk_paint_box(paint, box, 0, DWK_INK_PANEL);
    const bool is_one_line = box.h < 2 * ROW_POINTS;
    box = dwk_inset(box, 16, is_one_line ? 0 : 3);
    if (!is_one_line && table.row_count) {
        const float rest =
            dwk_paint_measure(paint, DWK_TEXT_MONO, "canvas #000000  linear 65535 65535 65535") + 24;
        draw_dots(paint, dwk_cut_right(&box, fmaxf(box.w - rest, fminf(table.width, box.w - 70))), &table);
    }
    box = is_one_line ? box : dwk_centered(box, box.w, 2 * 22);
    dwk_box title = is_one_line ? box : dwk_cut_top(&box, 22);
    dwk_cut_left(&title, dwk_paint_text(paint, title, DWK_TEXT_TITLE, DWK_LEFT, DWK_INK_TEXT, name) + 10);
    dwk_cut_left(&title, dwk_paint_text(paint, title, DWK_TEXT_SMALL, DWK_LEFT, DWK_INK_DIM, about) + 16);
    dwk_paint_text(paint, is_one_line ? title : box, DWK_TEXT_MONO, DWK_LEFT, DWK_INK_DIM, canvas);
}
