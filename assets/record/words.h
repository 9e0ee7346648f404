/* Lines of words, as events and traces have them. `#` starts a comment; quotes hold an awkward name. */
#ifndef DWK_ASSETS_WORDS_H
#define DWK_ASSETS_WORDS_H

#include "assets/base/load.h"

/* A reader of a file stops after this many errors: by then it is not the kind of file that was meant. */
#define DWK_RECORD_MAX_ERRORS 100

/* The words of one line, taken one by one. The line is cut up in place. */
typedef struct dwk_words {
    dwk_load *load;
    char *line, *rest;
    dwk_place place; /* of the word last taken, or of the line's end */
} dwk_words;

/* Takes the next line off `*text` and counts it in `words->place`. False if there is none left. */
bool dwk_words_line(dwk_words *words, char **text);

/* NULL at the end of the line. */
char *dwk_words_next(dwk_words *words);

/* The same, with an error if there is none. `what` is "a bus", and `example` a whole line. */
char *dwk_words_need(dwk_words *words, const char *what, const char *example);

/* Reports a word that is left over. */
bool dwk_words_end(dwk_words *words);

/* The index of `word` among the names of `count` structs that lie `stride` bytes apart from `first_name`,
 * which may be NULL; an exact match goes before one in another letter case. -1 after an error. */
int32_t dwk_words_find(dwk_words *words, const char *word, const char *what, const char *const *first_name,
                       size_t count, size_t stride);

/* Writes a space and then `name`, so that it reads back as one word. */
void dwk_words_write(FILE *stream, const char *name);

#endif
