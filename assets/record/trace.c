#include "assets/record/trace.h"

#include "assets/base/file.h"
#include "assets/record/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_FRAME 9999999U

typedef struct reader {
    dwk_words words;
    const dwk_board *board;
    uint8_t *bytes; /* room for all that the file holds */
    int64_t last_frame;
} reader;

static bool read_number(reader *in, const char *word, int base, uint32_t max, const char *what,
                        uint32_t *number)
{
    if (!word) {
        return false;
    }
    const char *digits = base == 16 && strncasecmp(word, "0x", 2) == 0 ? word + 2 : word;
    size_t length = strspn(digits, base == 16 ? "0123456789abcdefABCDEF" : "0123456789");
    unsigned long long value = length && !digits[length] ? strtoull(digits, NULL, base) : UINT64_MAX;
    if (value > max) {
        dwk_error(in->words.load, in->words.place,
                  base == 16 ? "'%.40s' is not %s; write it in hex, from 00 to %02x"
                             : "'%.40s' is not %s; write a whole number from 0 to %u",
                  word, what, (unsigned)max);
        return false;
    }
    *number = (uint32_t)value;
    return true;
}

/* Takes the bytes that follow `*word` if that is `marker`, and leaves the next word that is none there. */
static bool read_bytes(reader *in, const char **word, const char *marker, uint16_t *size)
{
    if (!*word || strcasecmp(*word, marker) != 0) {
        return true;
    }
    while ((*word = dwk_words_next(&in->words)) && strcasecmp(*word, "r") != 0 &&
           strcasecmp(*word, "nack") != 0) {
        uint32_t byte;
        if (!read_number(in, *word, 16, UINT8_MAX, "a byte", &byte)) {
            return false;
        }
        if (*size == UINT16_MAX) {
            dwk_error(in->words.load, in->words.place, "the transfer has over %u bytes; split it",
                      UINT16_MAX);
            return false;
        }
        *in->bytes++ = (uint8_t)byte;
        ++*size;
    }
    return true;
}

static bool read_address(reader *in, const char *keyword, const char *example, dwk_transfer *transfer)
{
    dwk_words *words = &in->words;
    const dwk_board *board = in->board;
    int32_t bus =
        dwk_words_find(words, dwk_words_need(words, "the bus", example), "bus",
                       board->bus_count ? &board->buses->name : NULL, board->bus_count, sizeof *board->buses);
    if (bus < 0) {
        return false;
    }
    const bool is_spi = board->buses[bus].is_spi;
    const char *type = dwk_board_bus_word(&board->buses[bus]);
    if (strcmp(type, keyword) != 0) {
        dwk_error(words->load, words->place,
                  "the board's bus '%s' is of another type; begin the line with '%s'", board->buses[bus].name,
                  type);
        return false;
    }
    const char *what = is_spi ? "a chip select" : "an address";
    uint32_t address;
    if (!read_number(in, dwk_words_need(words, what, example), 16, UINT8_MAX, what, &address)) {
        return false;
    }
    if (!is_spi && address > 0x7F) {
        dwk_error(words->load, words->place, "address %02x is in 8-bit form; write the 7-bit %02x",
                  (unsigned)address, (unsigned)address >> 1);
        return false;
    }
    transfer->bus = (uint8_t)bus;
    transfer->address = (uint8_t)address;
    return true;
}

static bool read_transfer(reader *in, const char *keyword, dwk_trace_item *item)
{
    const bool is_strip = strcmp(keyword, "strip") == 0;
    const char *example = is_strip                      ? "strip main 0 w 00 ff 00"
                          : strcmp(keyword, "spi") == 0 ? "spi aux 0 w 21 00 ff"
                                                        : "i2c main 74 w fd 03";
    dwk_transfer *transfer = &item->transfer;
    if (!read_address(in, keyword, example, transfer)) {
        return false;
    }
    const char *word = dwk_words_need(&in->words, "'w' or 'r'", example);
    transfer->write = in->bytes;
    if (!word || !read_bytes(in, &word, "w", &transfer->write_size)) {
        return false;
    }
    transfer->read = in->bytes;
    if (!read_bytes(in, &word, "r", &transfer->read_size)) {
        return false;
    }
    if (is_strip && transfer->read_size) {
        dwk_error(in->words.load, in->words.place, "a strip cannot be read; remove 'r' and its bytes");
        return false;
    }
    item->nack = word && strcasecmp(word, "nack") == 0;
    if (word && !item->nack) {
        dwk_error(in->words.load, in->words.place,
                  "'%.40s' is out of place; write 'w' and its bytes, then 'r' and its bytes", word);
        return false;
    }
    return true;
}

static bool read_pin(reader *in, dwk_trace_item *item)
{
    static const char example[] = "pin vsync 1";
    dwk_words *words = &in->words;
    const dwk_board *board = in->board;
    int32_t pin =
        dwk_words_find(words, dwk_words_need(words, "the pin", example), "pin",
                       board->pin_count ? &board->pins->name : NULL, board->pin_count, sizeof *board->pins);
    uint32_t level;
    if (pin < 0 || !read_number(in, dwk_words_need(words, "the level", example), 10, 1, "a level", &level)) {
        return false;
    }
    item->number = (uint32_t)pin;
    item->high = level;
    return true;
}

static bool read_frame(reader *in, dwk_trace_item *item)
{
    if (!read_number(in, dwk_words_need(&in->words, "the number", "frame 0"), 10, MAX_FRAME, "a frame",
                     &item->number)) {
        return false;
    }
    if (item->number <= in->last_frame) {
        dwk_error(in->words.load, in->words.place, "frame %u follows frame %u; number the frames upward",
                  (unsigned)item->number, (unsigned)in->last_frame);
        return false;
    }
    in->last_frame = item->number;
    return true;
}

static bool read_chip(reader *in, dwk_trace_item *item)
{
    const dwk_board *board = in->board;
    int32_t chip = dwk_words_find(&in->words, dwk_words_need(&in->words, "the chip", "unplug left"), "chip",
                                  board->chip_count ? &board->chips->name : NULL, board->chip_count,
                                  sizeof *board->chips);
    item->number = (uint32_t)chip;
    return chip >= 0;
}

/* By dwk_trace_kind, with the other words for a transfer at the end. */
static const char *const keywords[] = {"i2c", "pin", "wait", "frame", "unplug", "plug", "spi", "strip"};

static bool read_item(reader *in, dwk_trace_item *item)
{
    dwk_words *words = &in->words;
    int32_t keyword = dwk_words_find(words, dwk_words_next(words), "kind of line", keywords,
                                     DWK_COUNT(keywords), sizeof *keywords);
    if (keyword < 0) {
        return false;
    }
    *item = (dwk_trace_item){.kind = keyword > DWK_TRACE_PLUG ? DWK_TRACE_TRANSFER : (dwk_trace_kind)keyword,
                             .place = words->place};
    switch (item->kind) {
    case DWK_TRACE_TRANSFER:
        return read_transfer(in, keywords[keyword], item);
    case DWK_TRACE_PIN:
        return read_pin(in, item);
    case DWK_TRACE_WAIT:
        return read_number(in, dwk_words_need(words, "the time", "wait 200"), 10, UINT32_MAX,
                           "a time in microseconds", &item->number);
    case DWK_TRACE_FRAME:
        return read_frame(in, item);
    default:
        return read_chip(in, item);
    }
}

bool dwk_trace_read(dwk_load *load, const char *path, const dwk_board *board, const dwk_trace_item **items,
                    size_t *count)
{
    size_t errors = load->error_count;
    char *text = dwk_file_text(load, path, (dwk_place){0});
    *items = NULL;
    *count = 0;
    if (!text) {
        return false;
    }
    reader in = {.words = {.load = load, .place = {.file = path}},
                 .board = board,
                 .bytes = dwk_alloc(load, strlen(text) / 2 + 1, 1),
                 .last_frame = -1};
    dwk_trace_item *list = NULL, item;
    while (load->error_count - errors < DWK_RECORD_MAX_ERRORS && dwk_words_line(&in.words, &text)) {
        if (read_item(&in, &item) && dwk_words_end(&in.words)) {
            list = dwk_grow(load, list, *count, sizeof *list);
            list[(*count)++] = item;
        }
    }
    *items = list;
    return load->error_count == errors;
}

static void write_bytes(FILE *stream, const char *marker, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    fputs(marker, stream);
    for (size_t i = 0; i < size; i++) {
        putc_unlocked(' ', stream);
        putc_unlocked(digits[bytes[i] >> 4], stream);
        putc_unlocked(digits[bytes[i] & 15], stream);
    }
}

void dwk_trace_write(FILE *stream, const dwk_board *board, const dwk_trace_item *item)
{
    const dwk_transfer *transfer = &item->transfer;
    const bool is_transfer = item->kind == DWK_TRACE_TRANSFER;
    fputs(is_transfer ? dwk_board_bus_word(&board->buses[transfer->bus]) : keywords[item->kind], stream);
    switch (item->kind) {
    case DWK_TRACE_TRANSFER:
        dwk_words_write(stream, board->buses[transfer->bus].name);
        fprintf(stream, board->buses[transfer->bus].is_spi ? " %x" : " %02x", transfer->address);
        if (transfer->write_size || !transfer->read_size) {
            write_bytes(stream, " w", transfer->write, transfer->write_size);
        }
        if (transfer->read_size) {
            write_bytes(stream, " r", transfer->read, transfer->read_size);
        }
        fputs(item->nack ? " nack" : "", stream);
        break;
    case DWK_TRACE_PIN:
        dwk_words_write(stream, board->pins[item->number].name);
        fputs(item->high ? " 1" : " 0", stream);
        break;
    case DWK_TRACE_WAIT:
    case DWK_TRACE_FRAME:
        fprintf(stream, " %u", (unsigned)item->number);
        break;
    default:
        dwk_words_write(stream, board->chips[item->number].name);
    }
    fputc('\n', stream);
}
