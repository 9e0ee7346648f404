/* One run of loading: the memory of all that it makes, the files it read and what was wrong with them. */
#ifndef DWK_ASSETS_LOAD_H
#define DWK_ASSETS_LOAD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define DWK_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define DWK_COUNT(array) (sizeof(array) / sizeof(array)[0])

/* The end of a list. An empty one may be NULL, to which C11 lets nothing be added. */
#define DWK_END(list, count) ((count) != 0 ? (list) + (count) : (list))

/* Lines and columns count from 1; 0 means that there is none. */
typedef struct dwk_place {
    const char *file;
    uint32_t line, column;
} dwk_place;

bool dwk_is_same_place(dwk_place a, dwk_place b);

typedef struct dwk_message {
    dwk_place place;
    bool is_error;
    const char *text; /* "what is wrong; what to do" */
} dwk_message;

typedef struct dwk_load {
    struct dwk_block *blocks;
    dwk_message *messages;
    size_t message_count;
    size_t error_count; /* counts repeats too, so that a caller can tell whether its own step failed */
    const char **files; /* every file that was read or looked for */
    size_t file_count;
    size_t kept_count[2], dropped_count, suggestion_work; /* bound the cost of a file full of mistakes */
} dwk_load;

/* A zeroed dwk_load is ready for use. This frees all that was allocated from it, and zeroes it. */
void dwk_load_free(dwk_load *load);

/* Zeroed memory that lives as long as `load`. Never NULL: with no memory left it says so and exits. */
void *dwk_alloc(dwk_load *load, size_t count, size_t size) __attribute__((returns_nonnull));

/* Returns `items` with room for one more than `count`, the new one zeroed. The array must have been
 * made by this function alone, starting from NULL. */
void *dwk_grow(dwk_load *load, void *items, size_t count, size_t size) __attribute__((returns_nonnull));

char *dwk_format(dwk_load *load, const char *format, ...) DWK_PRINTF(2, 3) __attribute__((returns_nonnull));

/* A message that repeats an earlier one at the same place is kept once. */
void dwk_error(dwk_load *load, dwk_place place, const char *format, ...) DWK_PRINTF(3, 4);
void dwk_warn(dwk_load *load, dwk_place place, const char *format, ...) DWK_PRINTF(3, 4);

/* Whether the load has this message already. */
bool dwk_was_said(const dwk_load *load, dwk_place place, const char *text);

/* "did you mean 'x'?" if a name is near the unknown word, else NULL. */
const char *dwk_suggest_near(dwk_load *load, const char *word, const char *const *names, size_t count);

/* Takes one character from valid UTF-8. */
uint32_t dwk_next_character(const char **text);

/* The bytes of the no-break or invisible space at `text`, or 0. */
size_t dwk_odd_space(const char *text);

/* The remedy for an unknown word: "did you mean 'x'?" if a name is near, else "use a, b or c". */
const char *dwk_suggest(dwk_load *load, const char *word, const char *const *names, size_t count);

/* Prints "file:line:column: text" for each message, in file order, with "warning: " before a warning's text.
 */
void dwk_load_print(const dwk_load *load, FILE *stream);

/* Prints them and forgets them. `error_count` stays. */
void dwk_load_flush(dwk_load *load, FILE *stream);

#endif
