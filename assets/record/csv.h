/* CSV as spreadsheets save it: any usual separator, quotes, decimal commas, a title and empty rows. */
#ifndef DWK_ASSETS_CSV_H
#define DWK_ASSETS_CSV_H

#include "assets/base/load.h"

#define DWK_CSV_MAX_COLUMNS 64

typedef struct dwk_csv_row {
    size_t count;
    const char *cells[DWK_CSV_MAX_COLUMNS]; /* without quotes or the blanks around them */
    dwk_place places[DWK_CSV_MAX_COLUMNS];
} dwk_csv_row;

typedef struct dwk_csv {
    dwk_load *load;
    const char *file;
    const char *text, *rest;
    uint32_t line;
    char separator;       /* a space stands for any run of blanks */
    bool is_ragged;       /* a row may have more cells than the header */
    bool has_bare_quotes; /* a quoted cell may hold a quote that is not doubled, as Altium writes inches */
    char *scratch;
    size_t errors_before;
    struct {
        bool is_decimal;    /* in some number it can be nothing else */
        dwk_place doubtful; /* the first number in which it may separate thousands */
    } marks[2];             /* the point and the comma */
    bool is_mix_said;
    dwk_csv_row header, row;
} dwk_csv;

/* Finds the header: the first row that has all the columns in `required`, which ends with NULL. */
bool dwk_csv_open(dwk_csv *csv, dwk_load *load, const char *path, const char *const *required);

/* The two steps of that, for a reader that knows its header in another way. `is_header` is asked of each of
 * the first rows, split by each of `separators`; it finds the row in `header`, and may change it. */
bool dwk_csv_begin(dwk_csv *csv, dwk_load *load, const char *path);
bool dwk_csv_find_header(dwk_csv *csv, const char *separators, bool (*is_header)(dwk_csv *csv, void *context),
                         void *context);

/* The column with this heading, in any letter case and with or without a unit in brackets; or -1. */
int dwk_csv_column(const dwk_csv *csv, const char *heading);

/* Reads the next row that is not empty. Its cells last until the next call. */
bool dwk_csv_next(dwk_csv *csv);

/* "" for column -1, and for a cell that the row lacks. */
const char *dwk_csv_text(const dwk_csv *csv, int column);
dwk_place dwk_csv_place(const dwk_csv *csv, int column);

/* Each is false after an error. */
bool dwk_csv_number(dwk_csv *csv, int column, double min, double max, double *value);
bool dwk_csv_degrees(dwk_csv *csv, int column, double most, double *value); /* its heading may say "(rad)" */
bool dwk_csv_whole(dwk_csv *csv, int column, uint32_t max, uint32_t *value);

#endif
