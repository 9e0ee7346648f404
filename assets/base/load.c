#include "assets/base/load.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer each allocation is its own block, so that overruns are seen. */
#ifdef DWK_SANITIZE
#define SHARED_BLOCK_BYTES 0U
#else
#define SHARED_BLOCK_BYTES 65536U
#endif

#define MAX_KEPT_MESSAGES 500U /* of errors, and again of warnings */
#define MAX_PRINTED_MESSAGES 100U
#define MAX_MESSAGE_BYTES 600U
#define MAX_COMPARED_LETTERS 63U
#define MAX_LISTED_NAMES 24U
#define MAX_SUGGESTION_WORK 2000000U /* searching long lists for thousands of mistakes would take minutes */

struct dwk_block {
    struct dwk_block *next;
    size_t used, size;
    max_align_t data[];
};

void dwk_load_free(dwk_load *load)
{
    while (load->blocks) {
        struct dwk_block *next = load->blocks->next;
        free(load->blocks);
        load->blocks = next;
    }
    *load = (dwk_load){0};
}

static _Noreturn void out_of_memory(void)
{
    fputs("dotwick: out of memory; use a smaller board, show or picture\n", stderr);
    exit(1);
}

void *dwk_alloc(dwk_load *load, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) {
        out_of_memory();
    }
    const size_t alignment = _Alignof(max_align_t);
    const size_t padded = (bytes + alignment - 1) / alignment * alignment;
    struct dwk_block *block = load->blocks;
    if (!block || block->used + padded >= block->size) {
        const bool is_alone = padded + 1 > SHARED_BLOCK_BYTES / 4;
        const size_t room = is_alone ? bytes : SHARED_BLOCK_BYTES;
        block = calloc(1, sizeof *block + room);
        if (!block) {
            out_of_memory();
        }
        block->size = room;
        struct dwk_block **link = is_alone && load->blocks ? &load->blocks->next : &load->blocks;
        block->next = *link;
        *link = block;
    }
    void *memory = (char *)block->data + block->used;
    block->used += padded;
    return memory;
}

void *dwk_grow(dwk_load *load, void *items, size_t count, size_t size)
{
    const size_t least = 4;
    if (!items || (count >= least && (count & (count - 1)) == 0)) {
        void *larger = dwk_alloc(load, count < least ? least : count * 2, size);
        return items ? memcpy(larger, items, count * size) : larger;
    }
    memset((char *)items + count * size, 0, size);
    return items;
}

char *dwk_format(dwk_load *load, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = dwk_alloc(load, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

static bool same_file(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool dwk_is_same_place(dwk_place a, dwk_place b)
{
    return a.line == b.line && a.column == b.column && same_file(a.file, b.file);
}

/* A message is one line of bounded length, whatever the user's text within it holds. */
static void make_printable(char *text, bool was_cut)
{
    if (was_cut) {
        size_t end = MAX_MESSAGE_BYTES - sizeof "...";
        while (end > 0 && (text[end] & 0xC0) == 0x80) {
            end--;
        }
        memcpy(text + end, "...", sizeof "...");
    }
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == 0x7F) {
            *text = ' ';
        }
    }
}

bool dwk_was_said(const dwk_load *load, dwk_place place, const char *text)
{
    for (size_t i = 0; i < load->message_count; i++) {
        if (dwk_is_same_place(load->messages[i].place, place) && strcmp(load->messages[i].text, text) == 0) {
            return true;
        }
    }
    return false;
}

DWK_PRINTF(4, 0)
static void report(dwk_load *load, dwk_place place, bool is_error, const char *format, va_list arguments)
{
    if (load->kept_count[is_error] == MAX_KEPT_MESSAGES) {
        load->dropped_count++;
        return;
    }
    char text[MAX_MESSAGE_BYTES];
    make_printable(text, vsnprintf(text, sizeof text, format, arguments) >= (int)sizeof text);
    if (dwk_was_said(load, place, text)) {
        return;
    }
    place.file = place.file ? dwk_format(load, "%s", place.file) : NULL;
    load->messages = dwk_grow(load, load->messages, load->message_count, sizeof *load->messages);
    load->messages[load->message_count++] = (dwk_message){place, is_error, dwk_format(load, "%s", text)};
    load->kept_count[is_error]++;
}

void dwk_error(dwk_load *load, dwk_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(load, place, true, format, arguments);
    va_end(arguments);
    load->error_count++;
}

void dwk_warn(dwk_load *load, dwk_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(load, place, false, format, arguments);
    va_end(arguments);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Letters to add, drop, change or swap with a neighbour. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, MAX_COMPARED_LETTERS);
    const size_t columns = strnlen(b, MAX_COMPARED_LETTERS);
    uint8_t cost[MAX_COMPARED_LETTERS + 1][MAX_COMPARED_LETTERS + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0) {
                least = smaller(cost[i - 1][j], cost[i][j - 1]) + 1;
                least = smaller(least, cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0U : 1U));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
                least = smaller(least, cost[i - 2][j - 2] + 1U);
            }
            cost[i][j] = (uint8_t)least;
        }
    }
    return cost[rows][columns];
}

static const char *nearest_name(const char *word, const char *const *names, size_t count)
{
    const size_t length = strnlen(word, MAX_COMPARED_LETTERS);
    size_t least = length < 2 ? 1 : smaller((length + 1) / 3, 3) + 1;
    const char *nearest = NULL;
    const char *longer = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!names[i]) {
            continue;
        }
        const size_t distance = edit_distance(word, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
        if (!longer && length >= 3 && strncasecmp(word, names[i], length) == 0) {
            longer = names[i];
        }
    }
    return nearest ? nearest : longer;
}

uint32_t dwk_next_character(const char **text)
{
    const uint8_t *at = (const uint8_t *)*text;
    const unsigned more = *at < 0xC0 ? 0 : *at < 0xE0 ? 1 : *at < 0xF0 ? 2 : 3;
    uint32_t character = *at++ & (more == 0 ? 0x7FU : 0x3FU >> more);
    for (unsigned i = 0; i < more && *at != 0; i++) {
        character = character << 6 | (*at++ & 0x3FU);
    }
    *text = (const char *)at;
    return character;
}

size_t dwk_odd_space(const char *text)
{
    static const char *const spaces[] = {"\u00A0", "\u2007", "\u2009", "\u200B",
                                         "\u202F", "\u2060", "\u3000", "\uFEFF"};
    for (size_t i = 0; (*text & 0x80) && i < DWK_COUNT(spaces); i++) {
        if (strncmp(text, spaces[i], strlen(spaces[i])) == 0) {
            return strlen(spaces[i]);
        }
    }
    return 0;
}

const char *dwk_suggest_near(dwk_load *load, const char *word, const char *const *names, size_t count)
{
    for (size_t at = 0; word[at] && at < MAX_COMPARED_LETTERS; at++) {
        if (dwk_odd_space(word + at)) {
            return "it holds a no-break or invisible space, so type it again";
        }
    }
    load->suggestion_work += count;
    const char *nearest =
        load->suggestion_work < MAX_SUGGESTION_WORK ? nearest_name(word, names, count) : NULL;
    return nearest ? dwk_format(load, "did you mean '%s'?", nearest) : NULL;
}

const char *dwk_suggest(dwk_load *load, const char *word, const char *const *names, size_t count)
{
    const char *near = dwk_suggest_near(load, word, names, count);
    if (near) {
        return near;
    }
    const bool has_time = load->suggestion_work < MAX_SUGGESTION_WORK;
    const char *listed[MAX_LISTED_NAMES];
    size_t listed_count = 0;
    size_t seen = 0;
    for (; has_time && seen < count && listed_count < MAX_LISTED_NAMES; seen++) {
        if (names[seen]) {
            listed[listed_count++] = names[seen];
        }
    }
    if (listed_count == 0) {
        return has_time ? "there are none to choose from" : "check its spelling";
    }
    const bool is_partial = seen < count;
    listed_count = is_partial ? 8 : listed_count;
    const char *text = "use";
    for (size_t i = 0; i < listed_count; i++) {
        const char *joint = i == 0 ? " " : i + 1 == listed_count && !is_partial ? " or " : ", ";
        text = dwk_format(load, "%s%s%s", text, joint, listed[i]);
    }
    return is_partial ? dwk_format(load, "%s or one of %zu more", text, count - listed_count) : text;
}

typedef struct sorted_message {
    const dwk_message *message;
    size_t file_rank;
} sorted_message;

static int compare_messages(const void *left, const void *right)
{
    const sorted_message *a = left;
    const sorted_message *b = right;
    if (a->file_rank != b->file_rank) {
        return a->file_rank < b->file_rank ? -1 : 1;
    }
    if (a->message->place.line != b->message->place.line) {
        return a->message->place.line < b->message->place.line ? -1 : 1;
    }
    if (a->message->place.column != b->message->place.column) {
        return a->message->place.column < b->message->place.column ? -1 : 1;
    }
    return a->message < b->message ? -1 : 1;
}

static void print_message(const dwk_message *message, FILE *stream)
{
    fputs(message->place.file ? message->place.file : "dotwick", stream);
    if (message->place.line) {
        fprintf(stream, ":%u:%u", message->place.line, message->place.column ? message->place.column : 1);
    }
    fprintf(stream, ": %s%s\n", message->is_error ? "" : "warning: ", message->text);
}

void dwk_load_print(const dwk_load *load, FILE *stream)
{
    sorted_message sorted[2 * MAX_KEPT_MESSAGES];
    for (size_t i = 0; i < load->message_count; i++) {
        size_t first = 0;
        while (!same_file(load->messages[first].place.file, load->messages[i].place.file)) {
            first++;
        }
        sorted[i] = (sorted_message){&load->messages[i], first};
    }
    qsort(sorted, load->message_count, sizeof *sorted, compare_messages);

    size_t printed[2] = {0};
    size_t left_out = load->dropped_count;
    for (size_t i = 0; i < load->message_count; i++) {
        if (printed[sorted[i].message->is_error]++ < MAX_PRINTED_MESSAGES) {
            print_message(sorted[i].message, stream);
        } else {
            left_out++;
        }
    }
    if (left_out) {
        fprintf(stream, "dotwick: %zu more messages are not shown; mend these first\n", left_out);
    }
}

void dwk_load_flush(dwk_load *load, FILE *stream)
{
    dwk_load_print(load, stream);
    load->message_count = load->kept_count[0] = load->kept_count[1] = load->dropped_count = 0;
}
