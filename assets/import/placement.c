/* A PCB tool's placement (pick-and-place, centroid) file: a row a part, with y upward and turns
 * anticlockwise. */
#include "assets/import/draft.h"

#include "assets/base/value.h"
#include "assets/record/csv.h"

#include <ctype.h>
#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define MAX_NAMED_KINDS 8U

enum {
    DESIGNATOR,
    X,
    Y,
    ROTATION,
    SIDE,
    VALUE,
    PACKAGE,
    DESCRIPTION,
    NAME,
    WIRING,
    FIELD_COUNT
};

/* Headings in lower case, without punctuation or unit. An earlier one is the better. */
static const char *const headings[FIELD_COUNT] = {
    [DESIGNATOR] =
        "designator refdes ref reference references partreference designation component componentid part",
    [X] =
        "midx centerx centrex posx positionx xpos xposition locationx xlocation xloc symx xcoordinate x refx",
    [Y] =
        "midy centery centrey posy positiony ypos yposition locationy ylocation yloc symy ycoordinate y refy",
    [ROTATION] = "rotation rot rotate angle orientation orient symrotate",
    [SIDE] = "side layer tb topbottom boardside mirror symmirror",
    [VALUE] = "value val comment compvalue",
    [PACKAGE] = "package footprint pattern symname symbolname partdecal",
    [DESCRIPTION] = "description device parttype compdevicetype",
    [NAME] = "name",
    [WIRING] = "led index chip driver r g b w red green blue white",
};

static const struct {
    const char *name;
    double mm;
} units[] = {{"millimeters", 1}, {"millimetres", 1}, {"mm", 1},      {"mils", 0.0254}, {"mil", 0.0254},
             {"thou", 0.0254},   {"inches", 25.4},   {"inch", 25.4}, {"in", 25.4},     {"cm", 10},
             {"um", 0.001},      {"µm", 0.001},      {"μm", 0.001}};

typedef struct part {
    dwk_place place;
    const char *designator, *words[4]; /* its value, package, description and name */
    double x, y, rotation;
    bool is_below;
} part;

typedef struct placement {
    dwk_import_draft *draft;
    dwk_csv csv;
    int columns[FIELD_COUNT];
    double mm[2]; /* in a unit of x and of y, unless a cell has its own */
    part *parts;
    size_t count;
} placement;

/* The millimetres in the unit that `text` begins with, or 0. */
static double unit_at(const char *text)
{
    for (size_t i = 0; i < DWK_COUNT(units); i++) {
        const size_t length = strlen(units[i].name);
        if (strncasecmp(text, units[i].name, length) == 0 && !isalpha((unsigned char)text[length])) {
            return units[i].mm;
        }
    }
    return 0;
}

/* "Center-X(mil)" is "centerx". */
static void simplify(const char *heading, char *word, size_t room, double *mm)
{
    size_t length = 0;
    *mm = 0;
    for (const char *at = heading; *at && *mm == 0 && length + 1 < room; at++) {
        *mm = length && !isalpha((unsigned char)at[-1]) ? unit_at(at) : 0;
        if (isalnum((unsigned char)*at) && *mm == 0) {
            word[length++] = (char)tolower((unsigned char)*at);
        } else if (length && (*at == '(' || *at == '[')) {
            *mm = unit_at(at + 1);
            break;
        }
    }
    word[length] = '\0';
}

double dwk_heading_millimetres(const char *heading)
{
    char word[32];
    double mm;
    simplify(heading, word, sizeof word, &mm);
    return mm;
}

static int find_column(const dwk_csv_row *header, const char *names, double *mm)
{
    for (size_t length; *names; names += length + (names[length] != '\0')) {
        length = strcspn(names, " ");
        for (size_t i = 0; i < header->count; i++) {
            char word[32];
            simplify(header->cells[i], word, sizeof word, mm);
            if (strlen(word) == length && strncmp(word, names, length) == 0) {
                return (int)i;
            }
        }
    }
    return -1;
}

/* Where blanks part the columns, a lone "#" is no heading, and "Mid X" is one. */
static void join_headings(dwk_csv *csv)
{
    dwk_csv_row *header = &csv->header;
    size_t kept = 0;
    for (size_t i = 0; i < header->count; i++) {
        const char *cell = header->cells[i], *before = kept ? header->cells[kept - 1] : "";
        const bool is_axis = strcasecmp(cell, "x") == 0 || strcasecmp(cell, "y") == 0;
        const bool is_qualified = strcasecmp(before, "mid") == 0 || strcasecmp(before, "pad") == 0 ||
                                  (kept > 1 && strcasecmp(before, "ref") == 0);
        if (kept && ((is_axis && is_qualified) || *cell == '(')) {
            header->cells[kept - 1] = dwk_format(csv->load, "%s %s", before, cell);
        } else if (strcmp(cell, "#") != 0) {
            header->places[kept] = header->places[i];
            header->cells[kept++] = cell;
        }
    }
    header->count = kept;
}

static bool is_header(dwk_csv *csv, void *context)
{
    placement *in = context;
    if (csv->separator == ' ') {
        join_headings(csv);
    }
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        double ignored;
        in->columns[i] = find_column(&csv->header, headings[i], i == X || i == Y ? &in->mm[i - X] : &ignored);
    }
    if (in->columns[DESIGNATOR] < 0 && in->columns[PACKAGE] >= 0) {
        in->columns[DESIGNATOR] = in->columns[NAME];
        in->columns[NAME] = -1;
    }
    return in->columns[DESIGNATOR] >= 0 && in->columns[X] >= 0 && in->columns[Y] >= 0 &&
           in->columns[WIRING] < 0;
}

static bool names_an_axis(dwk_csv *csv, void *context)
{
    (void)context;
    return dwk_csv_column(csv, "x") >= 0 || dwk_csv_column(csv, "y") >= 0;
}

/* EAGLE, Fusion and Allegro write no header: a designator, x, y and the rotation, and then some words. */
static bool is_first_part(dwk_csv *csv, void *context)
{
    static const char *const names[] = {"designator", "x", "y", "rotation", "value", "package"};
    dwk_csv_row *row = &csv->header;
    double number;
    const size_t letters = row->count >= 5 ? strspn(row->cells[0], LETTERS "$") : 0;
    bool is_part = letters > 0 && (csv->separator == ' ' || isdigit((unsigned char)row->cells[0][letters]));
    for (size_t i = 1; is_part && i <= 3; i++) {
        is_part = dwk_parse_number(row->cells[i], DWK_UNIT_NUMBER, &number);
    }
    if (!is_part) {
        return false;
    }
    csv->rest = csv->text;
    for (uint32_t line = 1; line < row->places[0].line; line++) {
        csv->rest = strchr(csv->rest, '\n') + 1;
    }
    csv->line = row->places[0].line - 1;
    for (row->count = 0; row->count < DWK_COUNT(names); row->count++) {
        row->cells[row->count] = csv->separator == '!' && row->count == 4 ? "mirror" : names[row->count];
    }
    csv->is_ragged = true;
    return is_header(csv, context);
}

/* A preamble may name the unit: "## Unit = inches", "Units used: mil", "X,Y in mil". */
static double preamble_unit(const placement *in)
{
    const char *start = in->csv.text;
    for (const char *at = start; at < in->csv.rest; at++) {
        const bool is_word = at == start || !isalpha((unsigned char)at[-1]);
        const char *next = at;
        if (strncasecmp(at, "unit", 4) == 0) {
            next += strspn(next, LETTERS);
            next += strncasecmp(next, " used", 5) == 0 ? 5 : 0;
        } else if (is_word && strncasecmp(at, "y in ", 5) == 0) {
            next += 5;
        }
        const double mm = next == at ? 0 : unit_at(next + strspn(next, " \t:=\",;"));
        if (mm != 0) {
            return mm;
        }
    }
    return 1;
}

static double read_length(placement *in, size_t field)
{
    const int column = in->columns[field];
    const char *text = dwk_csv_text(&in->csv, column);
    size_t length = strlen(text);
    while (length > 0 && isalpha((unsigned char)text[length - 1])) {
        length--;
    }
    const double own = length ? unit_at(text + length) : 0;
    if (own != 0) {
        in->csv.row.cells[column] = dwk_format(in->draft->load, "%.*s", (int)length, text);
    }
    double value = 0;
    const double mm = own != 0 ? own : in->mm[field - X];
    dwk_csv_number(&in->csv, column, -DWK_BOARD_MAX_COORDINATE / mm, DWK_BOARD_MAX_COORDINATE / mm, &value);
    return value * mm;
}

/* Whether the row has numbers for x, y and the rotation, so many cells after their headings. */
static bool has_numbers(const placement *in, size_t shift)
{
    bool is_found = true;
    for (size_t field = X; field <= ROTATION; field++) {
        const char *text = dwk_csv_text(&in->csv, in->columns[field] + (int)shift);
        is_found &= in->columns[field] < 0 || isdigit((unsigned char)text[strspn(text, "+-.")]);
    }
    return is_found;
}

/* Where blanks part the columns, a value or package such as "LED 0603" moves the numbers after it. */
static void join_words(placement *in)
{
    dwk_csv_row *row = &in->csv.row;
    const int x = in->columns[X], last = (int)in->csv.header.count - 1;
    int words = -1;
    for (size_t field = VALUE; field <= NAME; field++) {
        words = in->columns[field] < x && in->columns[field] > words ? in->columns[field] : words;
    }
    if (in->csv.separator != ' ' || row->count <= in->csv.header.count || words < 0) {
        return;
    }
    const size_t surplus = row->count - in->csv.header.count;
    if ((last == in->columns[SIDE] || last == in->columns[ROTATION]) && has_numbers(in, surplus)) {
        for (size_t i = (size_t)words + 1; i < row->count; i++) {
            if (i <= (size_t)words + surplus) {
                row->cells[words] = dwk_format(in->draft->load, "%s %s", row->cells[words], row->cells[i]);
            } else {
                row->cells[i - surplus] = row->cells[i];
                row->places[i - surplus] = row->places[i];
            }
        }
        row->count -= surplus;
    } else if (has_numbers(in, 1) && !strpbrk(row->cells[x], ".," LETTERS) &&
               strpbrk(dwk_csv_text(&in->csv, in->columns[Y]), ".," LETTERS)) {
        dwk_warn(in->draft->load, row->places[x],
                 "'%.20s' is taken for x; if it belongs to the words before it, put quotes round them all",
                 row->cells[x]);
    }
}

static void read_part(placement *in)
{
    dwk_load *load = in->draft->load;
    const char *first = in->csv.row.cells[0];
    if (*first == '#' || strncmp(first, "--", 2) == 0) {
        return; /* a comment or a rule */
    }
    join_words(in);
    const char *designator = dwk_csv_text(&in->csv, in->columns[DESIGNATOR]);
    if (in->csv.row.count < 3) {
        const size_t letters = strspn(designator, LETTERS);
        if (letters && isdigit((unsigned char)designator[letters])) {
            dwk_warn(load, dwk_csv_place(&in->csv, -1),
                     "this row ends before its position, so %.20s is left out; export the file again",
                     designator);
        }
        return; /* else it is a closing line */
    }
    in->parts = dwk_grow(load, in->parts, in->count, sizeof *in->parts);
    part *out = &in->parts[in->count++];
    *out = (part){.place = dwk_csv_place(&in->csv, -1), .designator = dwk_format(load, "%s", designator)};
    out->x = read_length(in, X);
    out->y = read_length(in, Y);
    if (*dwk_csv_text(&in->csv, in->columns[ROTATION])) {
        dwk_csv_degrees(&in->csv, in->columns[ROTATION], 3600, &out->rotation);
    }
    out->is_below =
        strspn(dwk_csv_text(&in->csv, in->columns[SIDE]), "bBmMyY") > 0; /* bottom, mirrored, yes */
    for (size_t i = 0; i < DWK_COUNT(out->words); i++) {
        out->words[i] = dwk_format(load, "%s", dwk_csv_text(&in->csv, in->columns[VALUE + i]));
    }
}

/* Whether `text` fits one of the patterns, which commas part. */
static bool matches(const char *patterns, const char *text)
{
    for (size_t length; *patterns; patterns += length + strspn(patterns + length, ", ")) {
        char pattern[128];
        length = strcspn(patterns, ",");
        snprintf(pattern, sizeof pattern, "%.*s", (int)length, patterns);
        if (fnmatch(pattern, text, FNM_CASEFOLD) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_described(const part *own, const char *patterns)
{
    bool is_match = false;
    for (size_t i = 0; i < DWK_COUNT(own->words); i++) {
        is_match |= matches(patterns, own->words[i]);
    }
    return is_match;
}

static bool says_led(const part *own)
{
    static const char addressable[] = "*WS281[23]*,*WS2815*,*SK68[01]*,*SK9822*,*APA10[246]*,*neopixel*";
    const bool is_lit = is_described(own, "LED*,*[!a-z]LED*,*RGB*,*CHIPLED*");
    return matches("LED*,RGB*", own->designator) ||
           (matches("D[0-9_]*,LD[0-9]*,DL[0-9]*,DS[0-9]*,HL[0-9]*", own->designator) && is_lit) ||
           (!matches("C[0-9]*,R[0-9]*,J*,CN*,SW*,TP*", own->designator) &&
            (is_described(own, addressable) || matches("LED[-_0-9]*", own->words[PACKAGE - VALUE])));
}

static bool may_be_led(const part *own)
{
    return matches("D[0-9]*,LD[0-9]*", own->designator) &&
           !is_described(own, "1N*,*SOD*,*SOT*,D_*,SM[ABC]*,BA[TVS]*,diode*,*diode,*schottky*,*zener*,*TVS*");
}

/* Natural order: D2 comes before D10. */
static int compare_designators(const char *a, const char *b)
{
    while (*a && *b) {
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            const size_t digits = strspn(a, DIGITS);
            const int order =
                digits != strspn(b, DIGITS) ? (digits < strspn(b, DIGITS) ? -1 : 1) : strncmp(a, b, digits);
            if (order != 0) {
                return order;
            }
            a += digits;
            b += digits;
        } else if (tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
            a++;
            b++;
        } else {
            break;
        }
    }
    return tolower((unsigned char)*a) - tolower((unsigned char)*b);
}

static int by_designator(const void *left, const void *right)
{
    return compare_designators(((const part *)left)->designator, ((const part *)right)->designator);
}

/* `choice` is --leds: patterns, and ranges of designators such as D10..D18. */
static bool is_chosen(const part *own, const char *choice)
{
    bool is_found = matches(choice, own->designator) || is_described(own, choice);
    for (size_t length; *choice; choice += length + strspn(choice + length, ", ")) {
        char first[128];
        length = strcspn(choice, ",");
        snprintf(first, sizeof first, "%.*s", (int)length, choice);
        char *dots = strstr(first, "..");
        if (dots) {
            *dots = '\0';
            is_found |= compare_designators(first, own->designator) <= 0 &&
                        compare_designators(own->designator, dots + 2) <= 0;
        }
    }
    return is_found;
}

static void add_leds(placement *in)
{
    dwk_import_draft *draft = in->draft;
    const dwk_place place = {.file = in->csv.file};
    const char *chosen = draft->request->leds, *others = "";
    bool is_said = false;
    for (size_t i = 0; i < in->count; i++) {
        is_said |= says_led(&in->parts[i]);
    }
    size_t below = 0, kinds = 0;
    for (const part *own = in->parts, *last_other = NULL; own != DWK_END(in->parts, in->count); own++) {
        if (chosen ? is_chosen(own, chosen) : is_said ? says_led(own) : may_be_led(own)) {
            dwk_board_led *led = dwk_import_draft_add_led(draft, own->place);
            led->name = *own->designator ? own->designator : NULL;
            led->x = own->x;
            led->y = -own->y;
            led->rotation = -remainder(own->rotation, 360);
            below += own->is_below;
        } else {
            const size_t letters = strcspn(own->designator, DIGITS);
            if ((!last_other || strcspn(last_other->designator, DIGITS) != letters ||
                 strncasecmp(last_other->designator, own->designator, letters) != 0) &&
                kinds++ < MAX_NAMED_KINDS) {
                others =
                    dwk_format(draft->load, "%s%s%.20s", others, last_other ? ", " : "", own->designator);
            }
            last_other = own;
        }
    }
    if (draft->led_count == 0) {
        dwk_error(draft->load, place,
                  "none of its %zu parts (such as %s) %s; choose the LEDs by designator, value or package, "
                  "as in --leds 'D*'",
                  in->count, others, chosen ? "fits --leds" : "is known for an LED");
    } else if (!chosen && !is_said) {
        const char *first = draft->leds[0].name, *last = draft->leds[draft->led_count - 1].name;
        dwk_warn(
            draft->load, place,
            "it calls no part an LED, so its diodes from %.20s to %.20s are taken; if some give no light, "
            "narrow --leds %.20s..%.20s to those that do",
            first, last, first, last);
    } else if (!chosen && draft->led_count < in->count) {
        dwk_warn(
            draft->load, place,
            "the LEDs are taken to be %zu of its %zu parts, and not those such as %s; --leds chooses others",
            draft->led_count, in->count, others);
    }
    if (below && !draft->request->is_mirrored) {
        dwk_warn(draft->load, place,
                 "%zu of its LEDs are on the bottom, and are placed as seen from the top; if they are seen "
                 "from below, add --mirror",
                 below);
    }
}

bool dwk_import_placement(dwk_import_draft *draft)
{
    const size_t errors = draft->load->error_count;
    placement in = {.draft = draft};
    if (!dwk_csv_begin(&in.csv, draft->load, draft->request->path) ||
        !(dwk_csv_find_header(&in.csv, ",;\t|! ", is_header, &in) ||
          (!dwk_csv_find_header(&in.csv, ",;\t|", names_an_axis, NULL) &&
           dwk_csv_find_header(&in.csv, ",;\t! ", is_first_part, &in)))) {
        return draft->load->error_count != errors;
    }
    draft->has_parts = true;
    draft->source = "a placement file, in millimetres";
    in.csv.has_bare_quotes = true;
    in.csv.is_ragged |= in.csv.separator == ' ' || in.csv.separator == '!';
    for (size_t axis = 0; axis < 2; axis++) {
        in.mm[axis] = in.mm[axis] != 0 ? in.mm[axis] : preamble_unit(&in);
    }
    while (in.count <= DWK_IMPORT_MAX_LEDS && dwk_csv_next(&in.csv)) {
        read_part(&in);
    }
    if (in.count > DWK_IMPORT_MAX_LEDS) {
        dwk_error(draft->load, dwk_csv_place(&in.csv, -1), "the file has over %u parts; export fewer",
                  DWK_IMPORT_MAX_LEDS);
    }
    if (draft->load->error_count == errors && !in.parts) {
        dwk_error(draft->load, in.csv.header.places[0],
                  "no part is listed under this header; give the file of the side that has the LEDs");
    } else if (draft->load->error_count == errors) {
        qsort(in.parts, in.count, sizeof *in.parts, by_designator);
        add_leds(&in);
        dwk_import_draft_size_to_spacing(draft);
    }
    return true;
}
