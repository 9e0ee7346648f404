#include "assets/record/words.h"

#include "assets/base/yaml.h"

#include <string.h>

bool dwk_words_line(dwk_words *words, char **text)
{
    if (!*text) {
        return false;
    }
    words->line = words->rest = strsep(text, "\n");
    words->place.line++;
    return true;
}

/* The bytes of the blank at `text`, which may be a no-break space; 0 if there is none. */
static size_t blank_at(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\r' || *text == '\n') {
        return 1;
    }
    return strncmp(text, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

static char *take_quoted(dwk_words *words)
{
    char *word = words->rest, *end = word, *from = word + 1;
    for (; *from && *from != '"'; from++) {
        bool is_escape = *from == '\\' && from[1];
        from += is_escape;
        *end++ = (char)(is_escape && *from == 'n' ? '\n' : *from);
    }
    if (!*from) {
        dwk_error(words->load, words->place, "this quote is never closed; end the name with \"");
    }
    words->rest = *from ? from + 1 : from;
    *end = '\0';
    return word;
}

char *dwk_words_next(dwk_words *words)
{
    while (blank_at(words->rest)) {
        words->rest += blank_at(words->rest);
    }
    char *word = words->rest;
    words->place.column = (uint32_t)(word - words->line) + 1;
    if (!*word || *word == '#') {
        return NULL;
    }
    if (*word == '"') {
        return take_quoted(words);
    }
    char *end = word;
    while (*end && *end != '#' && !blank_at(end)) {
        end++;
    }
    words->rest = end + blank_at(end);
    *end = '\0';
    return word;
}

char *dwk_words_need(dwk_words *words, const char *what, const char *example)
{
    char *word = dwk_words_next(words);
    if (!word) {
        dwk_error(words->load, words->place, "%s is missing; write a line like '%s'", what, example);
    }
    return word;
}

bool dwk_words_end(dwk_words *words)
{
    const char *word = dwk_words_next(words);
    if (word) {
        dwk_error(words->load, words->place,
                  "'%.40s' is one word too many; remove it, or put # before a comment", word);
    }
    return !word;
}

static const char *name_at(const char *const *first_name, size_t index, size_t stride)
{
    return *(const char *const *)((const char *)first_name + index * stride);
}

int32_t dwk_words_find(dwk_words *words, const char *word, const char *what, const char *const *first_name,
                       size_t count, size_t stride)
{
    if (!word) {
        return -1;
    }
    int32_t similar = -1;
    for (size_t i = 0; i < count; i++) {
        const char *name = name_at(first_name, i, stride);
        if (name && strcmp(word, name) == 0) {
            return (int32_t)i;
        }
        similar = similar < 0 && name && dwk_word_is(word, name) ? (int32_t)i : similar;
    }
    if (similar >= 0) {
        return similar;
    }
    const char **names = dwk_alloc(words->load, count, sizeof *names);
    size_t named = 0;
    for (size_t i = 0; i < count; i++) {
        names[named] = name_at(first_name, i, stride);
        named += names[named] != NULL;
    }
    dwk_error(words->load, words->place, "there is no %s '%.40s'; %s", what, word,
              named ? dwk_suggest(words->load, word, names, named)
                    : "check that this file is for this board and show");
    return -1;
}

void dwk_words_write(FILE *stream, const char *name)
{
    if (*name && !strpbrk(name, " \t\r\n\"#\xA0")) {
        fprintf(stream, " %s", name);
        return;
    }
    fputs(" \"", stream);
    for (; *name; name++) {
        if (*name == '"' || *name == '\\' || *name == '\n') {
            fputc('\\', stream);
        }
        fputc(*name == '\n' ? 'n' : *name, stream);
    }
    fputc('"', stream);
}
