#include "assets/record/csv.h"

#include "assets/base/file.h"
#include "assets/base/value.h"
#include "assets/record/words.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define MAX_TITLE_LINES 64
#define DIGITS "0123456789"

static size_t blank_at(const dwk_csv *csv, const char *text)
{
    if (*text == ' ' || (*text == '\t' && csv->separator != '\t')) {
        return 1;
    }
    return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static bool is_separator(const dwk_csv *csv, const char *text)
{
    return csv->separator == ' ' ? blank_at(csv, text) > 0 : *text == csv->separator;
}

/* Whether the quote at `text`, within a quoted cell, is the first of two that stand for one. */
static bool is_doubled(const dwk_csv *csv, const char *text)
{
    return text[1] == '"' && !(csv->has_bare_quotes &&
                               (strchr("\n", text[2]) || (is_separator(csv, text + 2) && text[3] == '"')));
}

static bool is_closing(const dwk_csv *csv, const char *text)
{
    if (!csv->has_bare_quotes) {
        return !is_doubled(csv, text);
    }
    text += 1 + (csv->separator == ' ' ? 0 : strspn(text + 1, " "));
    return strchr("\n", *text) || is_separator(csv, text);
}

/* Copies one cell to `out`, and returns the place after its terminator there. */
static char *copy_cell(dwk_csv *csv, char *out, bool *is_unclosed)
{
    const char *in = csv->rest;
    char *start = out, *end = out;
    bool is_quoted = false;
    while (*in && (is_quoted || (!is_separator(csv, in) && *in != '\n'))) {
        size_t blank = blank_at(csv, in);
        if (*in == '"' && (is_quoted ? is_closing(csv, in) : end == start)) {
            is_quoted = !is_quoted;
            in++;
        } else if (blank) {
            in += blank;
            if (end != start) {
                *out++ = ' ';
            }
        } else {
            csv->line += *in == '\n';
            in += is_quoted && *in == '"' && is_doubled(csv, in);
            *out++ = *in++;
            end = out;
        }
    }
    *is_unclosed |= is_quoted;
    csv->rest = in;
    *end = '\0';
    return end + 1;
}

/* Splits the next row, and leaves out its empty cells at the end. False if a quote is never closed. */
static bool split_row(dwk_csv *csv, dwk_csv_row *row)
{
    const char *line = csv->rest;
    char *out = csv->scratch;
    bool is_unclosed = false;
    csv->line++;
    row->count = 0;
    row->places[0] = (dwk_place){csv->file, csv->line, 1};
    for (size_t column = 0;; column++) {
        while (csv->separator == ' ' && blank_at(csv, csv->rest)) {
            csv->rest += blank_at(csv, csv->rest);
        }
        dwk_place place = {csv->file, csv->line, (uint32_t)(csv->rest - line) + 1};
        const char *cell = out;
        out = copy_cell(csv, out, &is_unclosed);
        if (column < DWK_CSV_MAX_COLUMNS) {
            row->cells[column] = cell;
            row->places[column] = place;
            row->count = *cell ? column + 1 : row->count;
        }
        if (!is_separator(csv, csv->rest)) {
            csv->rest += *csv->rest != '\0';
            return !is_unclosed;
        }
        csv->rest += csv->separator != ' ';
    }
}

static bool is_heading(const char *cell, const char *heading)
{
    size_t length = strlen(heading);
    if (strncasecmp(cell, heading, length) != 0) {
        return false;
    }
    cell += length + strspn(cell + length, " ");
    return !*cell || *cell == '(' || *cell == '[';
}

int dwk_csv_column(const dwk_csv *csv, const char *heading)
{
    for (size_t i = 0; i < csv->header.count; i++) {
        if (is_heading(csv->header.cells[i], heading)) {
            return (int)i;
        }
    }
    return -1;
}

/* The row that is most like the header so far, for a message if none is it. */
typedef struct header_search {
    const char *const *required;
    size_t most_found;
    dwk_place place;
    const char *missing, *columns;
} header_search;

static bool has_required(dwk_csv *csv, void *context)
{
    header_search *search = context;
    const char *missing = NULL;
    size_t found = 0;
    for (const char *const *heading = search->required; *heading; heading++) {
        const bool is_there = dwk_csv_column(csv, *heading) >= 0;
        found += is_there;
        missing = missing || is_there ? missing : *heading;
    }
    if (missing && found > search->most_found) {
        *search = (header_search){search->required, found, csv->header.places[0], missing, NULL};
        for (size_t i = 0; i < csv->header.count; i++) {
            search->columns = dwk_format(csv->load, "%s%s%.20s", i ? search->columns : "", i ? ", " : "",
                                         csv->header.cells[i]);
        }
    }
    return !missing;
}

static bool keep_header(dwk_csv *csv)
{
    dwk_csv_row *header = &csv->header;
    for (size_t i = 0; i < header->count; i++) {
        header->cells[i] = dwk_format(csv->load, "%s", header->cells[i]);
        if (*header->cells[i] && dwk_csv_column(csv, header->cells[i]) < (int)i) {
            dwk_error(csv->load, header->places[i], "column '%.40s' is given twice; remove one",
                      header->cells[i]);
            return false;
        }
    }
    return true;
}

bool dwk_csv_begin(dwk_csv *csv, dwk_load *load, const char *path)
{
    *csv = (dwk_csv){.load = load, .file = path, .errors_before = load->error_count};
    csv->text = dwk_file_text(load, path, (dwk_place){0});
    csv->scratch = csv->text ? dwk_alloc(load, strlen(csv->text) + 2, 1) : NULL;
    return csv->text != NULL;
}

bool dwk_csv_find_header(dwk_csv *csv, const char *separators, bool (*is_header)(dwk_csv *csv, void *context),
                         void *context)
{
    const char *text = csv->text;
    for (uint32_t line = 0; *text && line < MAX_TITLE_LINES; line++) {
        for (const char *separator = separators; *separator; separator++) {
            csv->separator = *separator;
            csv->rest = text;
            csv->line = line;
            if (split_row(csv, &csv->header) && is_header(csv, context)) {
                return keep_header(csv);
            }
        }
        text = strchrnul(text, '\n');
        text += *text != '\0';
    }
    return false;
}

bool dwk_csv_open(dwk_csv *csv, dwk_load *load, const char *path, const char *const *required)
{
    header_search search = {.required = required};
    const bool is_open =
        dwk_csv_begin(csv, load, path) && dwk_csv_find_header(csv, ",;\t|", has_required, &search);
    if (is_open || load->error_count != csv->errors_before) {
        return is_open;
    }
    if (search.missing) {
        dwk_error(load, search.place,
                  "the header has no column '%s', only %.200s; add it, or rename the one that holds it",
                  search.missing, search.columns);
        return false;
    }
    const char *headings = *required;
    while (*++required) {
        headings = dwk_format(load, "%s,%s", headings, *required);
    }
    dwk_error(load, (dwk_place){path, 1, 1},
              "there is no header; begin the file with a row that has the columns %s", headings);
    return false;
}

bool dwk_csv_next(dwk_csv *csv)
{
    dwk_csv_row *row = &csv->row;
    while (*csv->rest && csv->load->error_count - csv->errors_before < DWK_RECORD_MAX_ERRORS) {
        if (!split_row(csv, row)) {
            dwk_error(csv->load, row->places[0],
                      "a quote in this row is never closed; close it, or remove it");
        } else if (row->count > csv->header.count && !csv->is_ragged) {
            dwk_error(
                csv->load, row->places[csv->header.count],
                "the row has more cells than the header; quote a cell that holds the separator, and write "
                "decimals with a point");
        } else if (row->count) {
            return true;
        }
    }
    return false;
}

const char *dwk_csv_text(const dwk_csv *csv, int column)
{
    return column >= 0 && (size_t)column < csv->row.count ? csv->row.cells[column] : "";
}

dwk_place dwk_csv_place(const dwk_csv *csv, int column)
{
    return csv->row.places[column >= 0 && (size_t)column < csv->row.count ? column : 0];
}

static const char *heading_of(const dwk_csv *csv, int column)
{
    return column >= 0 ? csv->header.cells[column] : "";
}

static bool has_value(dwk_csv *csv, int column)
{
    if (!*dwk_csv_text(csv, column)) {
        dwk_error(csv->load, dwk_csv_place(csv, column), "column '%s' is empty in this row; give it a number",
                  heading_of(csv, column));
    }
    return *dwk_csv_text(csv, column);
}

/* Whether the mark in "1,250" could as well separate thousands. */
static bool could_group(const char *text, const char *mark)
{
    text += *text == '-' || *text == '+';
    return *text != '0' && mark > text && mark - text <= 3 && strspn(mark + 1, DIGITS) == 3 && !mark[4];
}

/* Beside "2,5", a spreadsheet's "1.250" is a thousand times what it is read as. */
static void check_marks(dwk_csv *csv, const char *text, dwk_place place)
{
    const char *mark = strpbrk(text, ".,");
    if (!mark || csv->is_mix_said) {
        return;
    }
    const size_t own = *mark == ',';
    if (!could_group(text, mark)) {
        csv->marks[own].is_decimal = true;
    } else if (!csv->marks[own].doubtful.file) {
        csv->marks[own].doubtful = place;
    }
    for (size_t i = 0; i < 2; i++) {
        if (csv->marks[i].doubtful.file && !csv->marks[i].is_decimal && csv->marks[1 - i].is_decimal) {
            dwk_warn(
                csv->load, csv->marks[i].doubtful,
                "the %s in this number is taken to mark decimals, though others have a %s for that; if it "
                "separates thousands, remove it",
                i ? "comma" : "point", i ? "point" : "comma");
            csv->is_mix_said = true;
        }
    }
}

static bool read_number(dwk_csv *csv, int column, dwk_unit unit, double min, double max, double *value)
{
    if (!has_value(csv, column)) {
        return false;
    }
    const char *text = dwk_csv_text(csv, column), *comma = strchr(text, ',');
    dwk_place place = dwk_csv_place(csv, column);
    if (comma && (strpbrk(text, ".") || (csv->separator == ',' && could_group(text, comma)))) {
        dwk_error(csv->load, place,
                  "the comma in '%.40s' may or may not mark decimals; write it with a point alone", text);
        return false;
    }
    check_marks(csv, text, place);
    char pointed[48];
    if (comma && strlen(text) < sizeof pointed) {
        snprintf(pointed, sizeof pointed, "%.*s.%s", (int)(comma - text), text, comma + 1);
        text = pointed;
    }
    return dwk_read_number(csv->load, text, place, unit, min, max, value);
}

bool dwk_csv_number(dwk_csv *csv, int column, double min, double max, double *value)
{
    return read_number(csv, column, DWK_UNIT_NUMBER, min, max, value);
}

bool dwk_csv_degrees(dwk_csv *csv, int column, double most, double *value)
{
    const char *bracket = strpbrk(heading_of(csv, column), "([");
    if (!bracket || strncasecmp(bracket + 1, "rad", 3) != 0) {
        return read_number(csv, column, DWK_UNIT_DEGREES, -most, most, value);
    }
    const double degrees = 180 / M_PI, limit = ceil(most / degrees);
    if (!dwk_csv_number(csv, column, -limit, limit, value)) {
        return false;
    }
    *value = remainder(*value * degrees, 360);
    return true;
}

bool dwk_csv_whole(dwk_csv *csv, int column, uint32_t max, uint32_t *value)
{
    if (!has_value(csv, column)) {
        return false;
    }
    const char *text = dwk_csv_text(csv, column), *end = text + (*text == '+');
    uint64_t number = 0;
    bool has_digits = *end >= '0' && *end <= '9';
    for (; *end >= '0' && *end <= '9' && number <= max; end++) {
        number = number * 10 + (uint64_t)(*end - '0');
    }
    if ((*end == '.' || *end == ',') && !could_group(text, end)) {
        end += 1 + strspn(end + 1, "0");
    }
    double real = 0;
    if (has_digits && strpbrk(text, "eE") && dwk_parse_number(text, DWK_UNIT_NUMBER, &real) && real <= max &&
        real == floor(real)) {
        number = (uint64_t)real; /* as a spreadsheet or numpy may write it: 2E+04 */
        end = "";
    }
    if (!has_digits || *end || number > max) {
        dwk_error(csv->load, dwk_csv_place(csv, column),
                  "'%.40s' does not fit column '%s'; write a whole number from 0 to %u, in digits alone",
                  text, heading_of(csv, column), (unsigned)max);
        return false;
    }
    *value = (uint32_t)number;
    return true;
}
