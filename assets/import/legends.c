/* From what is printed on a key to QMK's name for it, which the preview knows how to type. */
#include "assets/import/draft.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define SPACE_BAR_WIDTH 3
#define MAX_NAME 24

/* Spellings in lower case and without spaces, then the names of the first and the second such key. */
typedef struct legend {
    const char *spellings, *first, *second;
} legend;

/* clang-format off */
static const legend legends[] = {
    {"esc escape", "esc", NULL}, {"tab", "tab", NULL}, {"caps capslock", "caps", NULL}, {"fn", "fn", NULL},
    {"shift ⇧", "lsft", "rsft"}, {"ctrl control", "lctl", "rctl"}, {"alt option opt", "lalt", "ralt"},
    {"altgr", "ralt", NULL}, {"win gui super meta cmd command os ⌘", "lgui", "rgui"}, {"menu app", "app", NULL},
    {"enter return ↵", "ent", "pent"}, {"backspace bksp bspc back ⌫", "bspc", NULL}, {"space spacebar", "spc", NULL},
    {"insert ins", "ins", NULL}, {"delete del", "del", NULL}, {"home", "home", NULL}, {"end", "end", NULL},
    {"pgup pageup", "pgup", NULL}, {"pgdn pagedown", "pgdn", NULL}, {"prtsc printscreen print", "pscr", NULL},
    {"scrolllock scrlk scroll", "scrl", NULL}, {"pause break", "paus", NULL}, {"numlock num", "num", NULL},
    {"← left", "left", NULL}, {"→ right", "rght", NULL}, {"↑ up", "up", NULL}, {"↓ down", "down", NULL},
    {"`", "grv", NULL}, {"-", "mins", "pmns"}, {"=", "eql", "peql"}, {"[", "lbrc", NULL}, {"]", "rbrc", NULL},
    {"\\", "bsls", "nubs"}, {"#", "nuhs", NULL}, {";", "scln", NULL}, {"'", "quot", NULL}, {",", "comm", NULL},
    {".", "dot", "pdot"}, {"/", "slsh", "psls"}, {"*", "past", NULL}, {"+", "ppls", NULL},
    {"1", "n1", "p1"}, {"2", "n2", "p2"}, {"3", "n3", "p3"}, {"4", "n4", "p4"}, {"5", "n5", "p5"},
    {"6", "n6", "p6"}, {"7", "n7", "p7"}, {"8", "n8", "p8"}, {"9", "n9", "p9"}, {"0", "n0", "p0"},
};
/* clang-format on */

static bool is_letter_or_function_key(const char *name)
{
    return (isalpha((unsigned char)name[0]) && !name[1]) ||
           (name[0] == 'f' && name[1] && !name[1 + strspn(name + 1, "0123456789")]);
}

bool dwk_is_usual_key(const char *name)
{
    for (size_t i = 0; i < DWK_COUNT(legends); i++) {
        if (strcmp(name, legends[i].first) == 0 ||
            (legends[i].second && strcmp(name, legends[i].second) == 0)) {
            return true;
        }
    }
    return is_letter_or_function_key(name);
}

static const legend *find_legend(const char *spelling)
{
    for (size_t i = 0; *spelling && i < DWK_COUNT(legends); i++) {
        for (const char *word = legends[i].spellings; *word; word += strspn(word, " ")) {
            const size_t length = strcspn(word, " ");
            if (length == strlen(spelling) && strncmp(word, spelling, length) == 0) {
                return &legends[i];
            }
            word += length;
        }
    }
    return NULL;
}

/* KLE's legends are HTML. */
static char *strip_markup(dwk_load *load, const char *text)
{
    static const char *const entities[][2] = {{"&larr;", "←"}, {"&rarr;", "→"}, {"&uarr;", "↑"},
                                              {"&darr;", "↓"}, {"&lt;", "<"},   {"&gt;", ">"},
                                              {"&amp;", "&"},  {"&nbsp;", " "}, {"<br>", " "}};
    char *plain = dwk_alloc(load, strlen(text) + 1, 1), *out = plain;
    while (*text) {
        size_t i = 0;
        while (i < DWK_COUNT(entities) && strncasecmp(text, entities[i][0], strlen(entities[i][0])) != 0) {
            i++;
        }
        const bool opens_tag = *text == '<' && (isalpha((unsigned char)text[1]) || text[1] == '/');
        const size_t tag = opens_tag ? 1 + strcspn(text + 1, "<>\n") : 0;
        if (i < DWK_COUNT(entities)) {
            out = stpcpy(out, entities[i][1]);
            text += strlen(entities[i][0]);
        } else if (tag && text[tag] == '>') {
            text += tag + 1;
        } else {
            *out++ = *text++;
        }
    }
    return plain;
}

static const char *squeeze(dwk_load *load, const char *text)
{
    char *squeezed = dwk_alloc(load, strlen(text) + 1, 1), *out = squeezed;
    for (; *text; text++) {
        *out = (char)tolower((unsigned char)*text);
        out += *text != ' ';
    }
    *out = '\0';
    return squeezed;
}

/* A name for any other legend, if it has one that does not look like an LED's number. */
static const char *plain_name(const char *squeezed)
{
    const size_t length = strspn(squeezed, "abcdefghijklmnopqrstuvwxyz0123456789_");
    return isalpha((unsigned char)*squeezed) && !squeezed[length] && length <= MAX_NAME ? squeezed : NULL;
}

static void name_key(dwk_load *load, dwk_board_led *led, bool *is_taken)
{
    char *rest = NULL;
    const char *upper = strtok_r(strip_markup(load, led->label), "\n", &rest);
    if (!upper) {
        led->name = led->width >= SPACE_BAR_WIDTH ? "spc" : NULL;
        led->label = NULL;
        return;
    }
    const char *lower = strtok_r(NULL, "\n", &rest), *top = squeeze(load, upper);
    /* A shifted symbol stands above its key's own; on the number pad, the digit stands above a word. */
    const bool is_pad = lower && strlen(top) == 1 && strchr("0123456789.", *top) && strlen(lower) > 1;
    const bool is_shifted = lower && strlen(lower) == 1 && !is_letter_or_function_key(top);
    const char *own = is_shifted ? squeeze(load, lower) : top;
    const legend *found = find_legend(own);
    if (found) {
        led->name = found->second && (is_pad || is_taken[found - legends]) ? found->second : found->first;
        is_taken[found - legends] |= !is_pad;
    } else {
        led->name = plain_name(own);
    }
    led->label = found || is_letter_or_function_key(own) ? NULL : upper;
}

void dwk_name_from_legends(dwk_import_draft *draft)
{
    bool is_taken[DWK_COUNT(legends)] = {false};
    /* Keys with two legends go first: "?" over "/" is the main block's, and a lone "/" then the pad's. */
    for (int needs_two = 1; needs_two >= 0; needs_two--) {
        for (size_t i = 0; i < draft->led_count; i++) {
            dwk_board_led *led = &draft->leds[i];
            if (!led->name && led->label && (!needs_two || strchr(led->label, '\n'))) {
                name_key(draft->load, led, is_taken);
            }
        }
    }
}
