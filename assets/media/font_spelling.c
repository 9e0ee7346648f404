/* What to draw for a character that a font lacks. */
#include "assets/media/font.h"

#include <string.h>
#include <uchar.h>

typedef struct likeness {
    const char32_t *characters;
    const char *plain;
} likeness;

/* What word processors and phones put in for what was typed. */
static const likeness marks[] = {{U"‘’‚‛′´ʼ", "'"},
                                 {U"“”„‟″«»", "\""},
                                 {U"‐‑‒–—―−", "-"},
                                 {U"…", "..."},
                                 {U"•∙", "·"},
                                 {U"‹", "<"},
                                 {U"›", ">"},
                                 {U"⁄∕", "/"},
                                 {U"×", "x"},
                                 {U"\u00A0\u2002\u2003\u2007\u2008\u2009\u200A\u202F\u3000", " "},
                                 {U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFE0E\uFE0F\uFEFF", ""},
                                 {U"❤", "♥"},
                                 {U"✔", "✓"},
                                 {U"º˚", "°"},
                                 {U"©", "(c)"},
                                 {U"®", "(R)"},
                                 {U"™", "TM"},
                                 {U"½", "1/2"},
                                 {U"¼", "1/4"},
                                 {U"¾", "3/4"}};

static const likeness letters[] = {
    {U"ÀÁÂÃÄÅĀĂĄ", "A"}, {U"àáâãäåāăą", "a"}, {U"ÇĆČ", "C"},      {U"çćč", "c"}, {U"ĎĐÐ", "D"},
    {U"ďđð", "d"},       {U"ÈÉÊËĒĖĘĚ", "E"},  {U"èéêëēėęě", "e"}, {U"ĞĢ", "G"},  {U"ğģ", "g"},
    {U"ÌÍÎÏĪĮİ", "I"},   {U"ìíîïīįı", "i"},   {U"ĽĻŁ", "L"},      {U"ľļł", "l"}, {U"ÑŃŇŅ", "N"},
    {U"ñńňņ", "n"},      {U"ÒÓÔÕÖØŌŐ", "O"},  {U"òóôõöøōő", "o"}, {U"Ř", "R"},   {U"ř", "r"},
    {U"ŚŞŠȘ", "S"},      {U"śşšș", "s"},      {U"ŤŢȚ", "T"},      {U"ťţț", "t"}, {U"ÙÚÛÜŪŮŰŲ", "U"},
    {U"ùúûüūůűų", "u"},  {U"ÝŸ", "Y"},        {U"ýÿ", "y"},       {U"ŹŻŽ", "Z"}, {U"źżž", "z"},
    {U"Æ", "AE"},        {U"æ", "ae"},        {U"Œ", "OE"},       {U"œ", "oe"},  {U"ß", "ss"},
    {U"µμ", "u"},        {U"²", "2"},         {U"³", "3"},        {U"¡", "!"},   {U"¿", "?"}};

#define MOST_PLAIN_BYTES 3U

static const char *find_like(const dwk_pixel_font *font, const likeness *table, size_t count,
                             uint32_t character)
{
    for (size_t i = 0; i < count; i++) {
        for (const char32_t *at = table[i].characters; *at != 0; at++) {
            bool is_drawn = *at == character;
            for (const char *plain = table[i].plain; is_drawn && *plain != '\0';) {
                is_drawn = font->glyph(font, dwk_next_character(&plain), &(dwk_glyph){0});
            }
            if (is_drawn) {
                return table[i].plain;
            }
        }
    }
    return NULL;
}

const char *dwk_pixel_font_spell(dwk_load *load, const dwk_pixel_font *font, const char *text,
                                 const dwk_place *place)
{
    char *spelled = dwk_alloc(load, strlen(text) + 1, MOST_PLAIN_BYTES), *end = spelled;
    while (*text != '\0') {
        const char *start = text, *like = NULL;
        const uint32_t character = dwk_next_character(&text);
        if (character < ' ') {
            like = " ";
        } else if (!font->glyph(font, character, &(dwk_glyph){0})) {
            const char *letter = find_like(font, letters, DWK_COUNT(letters), character);
            like = letter != NULL ? letter : find_like(font, marks, DWK_COUNT(marks), character);
            if (letter != NULL && place != NULL) {
                dwk_warn(load, *place, "the font has no '%.*s', so '%s' is drawn; name a 'font' that has it",
                         (int)(text - start), start, letter);
            }
        }
        end = like != NULL ? stpcpy(end, like) : mempcpy(end, start, (size_t)(text - start));
    }
    return spelled;
}
