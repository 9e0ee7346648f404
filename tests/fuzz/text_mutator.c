/* Mutations that keep a text file well-formed, so that the checks behind its syntax are reached. */
#include "tests/fuzz/support.h"

#include <ctype.h>
#include <string.h>

static const char *const edges[] = {
    "0",      "1",     "-1",    "2",   "0.0001",  "0.5",        "0.99999",    "63",     "64",    "-64",
    "100",    "127",   "255",   "256", "1000",    "32767",      "32768",      "-32767", "65535", "65536",
    "1e-300", "1e300", "60000", "24",  "2147483", "2147483647", "4294967296", "-1e9"};

typedef struct piece {
    size_t at, size;
} piece;

static bool is_numeric(int c)
{
    return isdigit(c) || c == '.';
}

static bool is_wordy(int c)
{
    return isalnum(c) || c == '_' || c == '-' || c == '.';
}

static bool is_in_line(int c)
{
    return c != '\n';
}

static bool is_in_item(int c)
{
    return !strchr(",{}\n", c);
}

/* A run of such characters, at a random place. */
static piece find(const uint8_t *data, size_t size, bool (*belongs)(int), uint32_t *random)
{
    size_t at = fuzz_random(random, (uint32_t)size);
    while (at < size && !belongs(data[at])) {
        at++;
    }
    size_t end = at;
    while (at > 0 && belongs(data[at - 1])) {
        at--;
    }
    while (end < size && belongs(data[end])) {
        end++;
    }
    return (piece){at, end - at};
}

static size_t replace(uint8_t *data, size_t size, size_t max_size, piece old, const void *text, size_t length)
{
    if (size - old.size + length > max_size) {
        return size;
    }
    memmove(data + old.at + length, data + old.at + old.size, size - old.at - old.size);
    memcpy(data + old.at, text, length);
    return size - old.size + length;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    if (fuzz_random(&seed, 3) == 0) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    const char *edge = edges[fuzz_random(&seed, DWK_COUNT(edges))];
    return replace(data, size, max_size, find(data, size, is_numeric, &seed), edge, strlen(edge));
}

/* Takes a word, a line or an item of a list from another input, in place of one or beside it. */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other, size_t other_size,
                                 uint8_t *out, size_t max_size, unsigned seed)
{
    static const struct {
        bool (*belongs)(int);
        const char *separator;
    } kinds[] = {
        {is_wordy, NULL}, {is_in_line, NULL}, {is_in_line, "\n"}, {is_in_item, NULL}, {is_in_item, ","}};
    const uint32_t kind = fuzz_random(&seed, DWK_COUNT(kinds));
    size = size < max_size ? size : max_size;
    memcpy(out, data, size);
    const piece taken = find(other, other_size, kinds[kind].belongs, &seed);
    piece old = find(out, size, kinds[kind].belongs, &seed);
    if (kinds[kind].separator) {
        old.size = 0;
        size = replace(out, size, max_size, old, kinds[kind].separator, 1);
    }
    return replace(out, size, max_size, old, other + taken.at, taken.size);
}
