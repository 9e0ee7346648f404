/* BDF fonts. FreeType would refuse those whose header is loosely written, as many are. */
#include "assets/base/file.h"
#include "assets/media/font.h"

#include <ctype.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_FILE_BYTES ((size_t)32 << 20)
#define MAX_NUMBER 0x110000L

typedef struct box {
    long width, height, left, bottom; /* as in BBX: y is upward, from the baseline */
} box;

typedef struct entry {
    uint32_t character, line;
    long advance;
    box box;
    const char *rows; /* the lines after BITMAP */
} entry;

typedef struct dwk_bdf {
    entry *entries; /* by character */
    size_t count;
    long top; /* of the font's rows, above the baseline */
} dwk_bdf;

typedef struct reader {
    dwk_load *load;
    dwk_place place;
    const char *line;
    dwk_bdf *font;
    entry usual; /* what a glyph has unless it says otherwise */
    long ascent, descent;
    bool has_ascent, has_descent;
    const char *registry, *encoding;
} reader;

/* The edges of some ink; right and top lie just outside it. Empty if top is not above bottom. */
typedef struct ink {
    long left, right, bottom, top;
} ink;

static const ink no_ink = {MAX_NUMBER * 4, -MAX_NUMBER * 4, MAX_NUMBER * 4, -MAX_NUMBER * 4};

static long least(long a, long b)
{
    return a < b ? a : b;
}

static long most(long a, long b)
{
    return a > b ? a : b;
}

static const char *next_line(const char *line)
{
    line = strchrnul(line, '\n');
    return line + strspn(line, " \t\n");
}

static void advance(reader *in)
{
    for (const char *next = next_line(in->line); in->line < next; in->line++) {
        in->place.line += *in->line == '\n';
    }
}

static bool is_keyword(const char *line, const char *keyword)
{
    return strncasecmp(line, keyword, strlen(keyword)) == 0 && strchr(" \t\n", line[strlen(keyword)]) != NULL;
}

/* If the line has this keyword, reads its first numbers. */
static bool take_numbers(reader *in, const char *keyword, long *numbers, size_t count)
{
    if (!is_keyword(in->line, keyword)) {
        return false;
    }
    const char *at = in->line + strlen(keyword);
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        at += strspn(at, " \t\"");
        numbers[i] = *at == '\n' ? 0 : strtol(at, &end, 10);
        if (end == NULL || end == at || numbers[i] > MAX_NUMBER || numbers[i] < -MAX_NUMBER) {
            dwk_error(in->load, in->place,
                      "%s needs %zu whole number%s; correct it, or export the font again", keyword, count,
                      count == 1 ? "" : "s");
            return false;
        }
        at = end;
    }
    return true;
}

static void take_box(reader *in, const char *keyword, box *out)
{
    long v[4];
    if (take_numbers(in, keyword, v, 4)) {
        *out = (box){most(v[0], 0), most(v[1], 0), v[2], v[3]};
    }
}

static void take_word(reader *in, const char *keyword, const char **word)
{
    if (is_keyword(in->line, keyword)) {
        const char *at = in->line + strlen(keyword);
        at += strspn(at, " \t\"");
        *word = dwk_format(in->load, "%.*s", (int)strcspn(at, "\"\n"), at);
    }
}

static void read_header_line(reader *in)
{
    const char *name = NULL;
    take_word(in, "FONT", &name);
    const char *last = name != NULL && name[0] == '-' ? strrchr(name, '-') : name;
    if (last != name) { /* an X11 name ends with its character set */
        const char *before = memrchr(name, '-', (size_t)(last - name));
        in->registry = dwk_format(in->load, "%.*s", (int)(last - before - 1), before + 1);
        in->encoding = last + 1;
    }
    take_word(in, "CHARSET_REGISTRY", &in->registry);
    take_word(in, "CHARSET_ENCODING", &in->encoding);
    take_box(in, "FONTBOUNDINGBOX", &in->usual.box);
    take_numbers(in, "DWIDTH", &in->usual.advance, 1);
    in->has_ascent |= take_numbers(in, "FONT_ASCENT", &in->ascent, 1);
    in->has_descent |= take_numbers(in, "FONT_DESCENT", &in->descent, 1);
}

static bool ends_glyph(const char *line)
{
    return *line == '\0' || is_keyword(line, "ENDCHAR") || is_keyword(line, "STARTCHAR") ||
           is_keyword(line, "ENDFONT");
}

static void read_glyph(reader *in)
{
    entry glyph = in->usual;
    long code = -1;
    glyph.line = in->place.line;
    for (advance(in); !ends_glyph(in->line); advance(in)) {
        if (glyph.rows == NULL) {
            take_numbers(in, "ENCODING", &code, 1);
            take_numbers(in, "DWIDTH", &glyph.advance, 1);
            take_box(in, "BBX", &glyph.box);
            glyph.rows = is_keyword(in->line, "BITMAP") ? next_line(in->line) : NULL;
        } else if (!isxdigit((unsigned char)*in->line)) {
            dwk_error(in->load, in->place,
                      "this row of a glyph is not hexadecimal; correct it, or export the font again");
        }
    }
    if (*in->line == '\0') {
        dwk_error(in->load, in->place, "the font ends in the middle of a glyph; copy or export it again");
    }
    glyph.character = (uint32_t)code;
    glyph.advance = glyph.advance < 0 ? most(glyph.box.left + glyph.box.width, 0) : glyph.advance;
    if (code >= 0 && (glyph.rows != NULL || glyph.box.width * glyph.box.height == 0)) {
        dwk_bdf *font = in->font;
        font->entries = dwk_grow(in->load, font->entries, font->count, sizeof *font->entries);
        font->entries[font->count++] = glyph;
    }
}

/* iconv's name for the declared character set, or NULL for Unicode. `mark` is what turns a code into iconv's.
 */
static const char *charset_of(const reader *in, uint32_t *mark)
{
    static const struct {
        const char *registry, *name;
        uint32_t mark;
    } known[] = {{"ISO10646", NULL, 0},        {"Unicode", NULL, 0},          {"JISX0208", "EUC-JP", 0x8080},
                 {"GB2312", "EUC-CN", 0x8080}, {"KSC5601", "EUC-KR", 0x8080}, {"KSX1001", "EUC-KR", 0x8080},
                 {"JISX0201", "CP932", 0},     {"BIG5", "BIG5", 0},           {"GBK", "GBK", 0},
                 {"TIS620", "TIS-620", 0}};
    for (size_t i = 0; i < DWK_COUNT(known); i++) {
        if (strncasecmp(in->registry, known[i].registry, strlen(known[i].registry)) == 0) {
            *mark = known[i].mark;
            return known[i].name;
        }
    }
    const char *page = in->encoding + (strncasecmp(in->encoding, "CP", 2) == 0 ? 2 : 0);
    const bool is_code_page = strlen(page) >= 3 && !page[strspn(page, "0123456789")];
    return is_code_page ? dwk_format(in->load, "CP%s", page)
                        : dwk_format(in->load, "%s-%s", in->registry, in->encoding);
}

/* A set that iconv does not know, such as "FontSpecific", is taken as Unicode; so is a code past a set's end.
 */
static void convert_to_unicode(const reader *in)
{
    uint32_t mark = 0;
    const char *name = charset_of(in, &mark);
    if (name == NULL || strchr(name, '/') != NULL) {
        return;
    }
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1) {
        return;
    }
    for (entry *glyph = in->font->entries; glyph != DWK_END(in->font->entries, in->font->count); glyph++) {
        const bool is_double = glyph->character > UINT8_MAX;
        const uint32_t code = glyph->character | (is_double ? mark : 0);
        char bytes[2] = {(char)(code >> 8), (char)code}, text[16] = {0}, *from = bytes + !is_double,
             *to = text;
        size_t left = 1U + is_double, room = sizeof text - 1;
        const bool is_converted =
            code <= UINT16_MAX && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
        iconv(converter, NULL, NULL, &to, &room);
        const char *rest = text;
        const uint32_t character = dwk_next_character(&rest);
        if (is_converted && character != 0 && *rest == '\0') {
            glyph->character = character;
        }
    }
    iconv_close(converter);
}

static int by_character(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    return (a->character > b->character) - (a->character < b->character);
}

static int by_character_and_line(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    return a->character != b->character ? by_character(a, b) : (a->line > b->line) - (a->line < b->line);
}

static const entry *find(const dwk_bdf *font, uint32_t character)
{
    return bsearch(&(entry){.character = character}, font->entries, font->count, sizeof(entry), by_character);
}

/* Measures a glyph's ink; and draws it, if there is an `out`, with row 0 just under `top`. */
static ink trace(const entry *glyph, long top, dwk_glyph *out)
{
    ink found = no_ink;
    const char *row = glyph->rows;
    for (long y = glyph->box.bottom + glyph->box.height - 1;
         y >= glyph->box.bottom && row != NULL && !ends_glyph(row); y--, row = next_line(row)) {
        for (long bit = 0; bit < glyph->box.width && isxdigit((unsigned char)row[bit / 4]); bit++) {
            const int digit = tolower((unsigned char)row[bit / 4]);
            const long x = glyph->box.left + bit;
            if ((digit <= '9' ? digit - '0' : digit - 'a' + 10) >> (3 - bit % 4) & 1) {
                found = (ink){least(found.left, x), most(found.right, x + 1), y, most(found.top, y + 1)};
                if (out != NULL && y < top && top - y <= (long)DWK_FONT_MAX_ROWS) {
                    out->columns[x + (long)out->before] |= 1U << (top - 1 - y);
                }
            }
        }
    }
    return found;
}

static long columns_of(const entry *glyph, ink inked)
{
    return most(inked.right, glyph->advance) - least(inked.left, 0);
}

static bool glyph_from_file(const dwk_pixel_font *font, uint32_t character, dwk_glyph *glyph)
{
    const entry *found = find(font->file, character);
    if (found == NULL) {
        /* Fonts of digits or icons often have no space. */
        *glyph = (dwk_glyph){.width = font->height / 3 + 1};
        return character == ' ';
    }
    const ink inked = trace(found, 0, NULL);
    *glyph = (dwk_glyph){0};
    if (columns_of(found, inked) <= (long)DWK_GLYPH_MAX_COLUMNS) {
        glyph->width = (uint32_t)found->advance;
        glyph->before = (uint32_t)most(-inked.left, 0);
        glyph->past = (uint32_t)most(inked.right - found->advance, 0);
        trace(found, font->file->top, glyph);
    }
    return true;
}

static bool fits(ink rows)
{
    return rows.top > rows.bottom && rows.top - rows.bottom <= (long)DWK_FONT_MAX_ROWS;
}

static ink with_rows(ink a, ink b)
{
    return (ink){0, 0, least(a.bottom, b.bottom), most(a.top, b.top)};
}

/* The rows are the font's own line, grown to hold the text. Where that is too tall, they hold only the text.
 */
static bool choose_rows(reader *in, dwk_place named_at, const char *text, dwk_pixel_font *font)
{
    ink used = no_ink;
    for (text = dwk_pixel_font_spell(in->load, font, text, NULL); *text != '\0';) {
        const entry *glyph = find(in->font, dwk_next_character(&text));
        const ink inked = glyph != NULL ? trace(glyph, 0, NULL) : no_ink;
        used = with_rows(used, inked);
        if (glyph != NULL && columns_of(glyph, inked) > (long)DWK_GLYPH_MAX_COLUMNS) {
            dwk_error(in->load, named_at,
                      "U+%04X is %ld pixels wide in this font; name one with glyphs of at most %u",
                      glyph->character, columns_of(glyph, inked), DWK_GLYPH_MAX_COLUMNS);
            return false;
        }
    }
    const box *all = &in->usual.box;
    const ink line = {0, 0, in->has_descent ? -labs(in->descent) : all->bottom,
                      in->has_ascent ? in->ascent : all->bottom + all->height};
    const ink rows = fits(line) && fits(with_rows(line, used)) ? with_rows(line, used)
                     : used.top > used.bottom                  ? used
                                                               : (ink){0, 0, 0, 1};
    if (!fits(rows)) {
        dwk_error(in->load, named_at, "the text is %ld rows high in this font; name a font of at most %u",
                  rows.top - rows.bottom, DWK_FONT_MAX_ROWS);
    }
    in->font->top = rows.top;
    font->height = (uint32_t)(rows.top - rows.bottom);
    return fits(rows);
}

bool dwk_pixel_font_open(dwk_load *load, const char *path, dwk_place named_at, const char *text,
                         dwk_pixel_font *font)
{
    const size_t errors = load->error_count;
    reader in = {.load = load,
                 .place = {path, 1, 1},
                 .line = dwk_file_text_within(load, path, named_at, MAX_FILE_BYTES),
                 .font = dwk_alloc(load, 1, sizeof *in.font),
                 .usual.advance = -1,
                 .registry = "Unicode",
                 .encoding = ""};
    if (in.line == NULL) {
        return false;
    }
    in.font->entries = dwk_grow(load, NULL, 0, sizeof *in.font->entries);
    bool is_started = false, is_header = true;
    while (*in.line != '\0' && load->error_count == errors) {
        is_started |= is_keyword(in.line, "STARTFONT");
        if (is_started && is_keyword(in.line, "STARTCHAR")) {
            is_header = false;
            read_glyph(&in);
            continue;
        }
        if (is_started && is_header) {
            read_header_line(&in);
        }
        advance(&in);
    }
    if (load->error_count == errors && is_header) {
        dwk_error(load, named_at, "'%s' %s; name a BDF file, or 'normal' or 'small'", path,
                  is_started ? "has no glyphs" : "is not a BDF font");
    }
    if (load->error_count != errors) {
        return false;
    }
    convert_to_unicode(&in);
    qsort(in.font->entries, in.font->count, sizeof *in.font->entries, by_character_and_line);
    *font = (dwk_pixel_font){1, glyph_from_file, in.font};
    return choose_rows(&in, named_at, text, font);
}
