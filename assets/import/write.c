/* From a draft to a board file. */
#include "assets/import/draft.h"

#include "assets/base/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

typedef struct writer {
    dwk_draft *draft;
    FILE *stream;
    dwk_place *origins; /* of each line so far */
    size_t line_count;
} writer;

static void end_line(writer *out, dwk_place origin)
{
    fputc('\n', out->stream);
    out->origins = dwk_grow(out->draft->load, out->origins, out->line_count, sizeof *out->origins);
    out->origins[out->line_count++] = origin;
}

static void write_line(writer *out, const char *text)
{
    fputs(text, out->stream);
    end_line(out, (dwk_place){.file = out->draft->request->path});
}

static bool is_plain(const char *text)
{
    static const char *const special[] = {"null", "true", "false", "yes", "no", "on", "off"};
    for (size_t i = 0; i < DWK_COUNT(special); i++) {
        if (strcasecmp(text, special[i]) == 0) {
            return false;
        }
    }
    return strspn(text, LETTERS) > 0 && !text[strspn(text, LETTERS "0123456789-/")];
}

static void write_text(FILE *stream, const char *before, const char *text)
{
    fputs(before, stream);
    if (is_plain(text)) {
        fputs(text, stream);
        return;
    }
    fputc('"', stream);
    for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++) {
        if (byte[0] == 0xC2 && byte[1] >= 0x80 && byte[1] < 0xA0) {
            fprintf(stream, "\\x%02X", *++byte);
        } else if (byte[0] == 0xE2 && byte[1] == 0x80 && (byte[2] == 0xA8 || byte[2] == 0xA9)) {
            byte += 2; /* YAML takes these two for line ends */
            fputs(*byte == 0xA8 ? "\\L" : "\\P", stream);
        } else {
            fprintf(stream,
                    *byte < ' ' || *byte == 0x7F    ? "\\x%02X"
                    : *byte == '"' || *byte == '\\' ? "\\%c"
                                                    : "%c",
                    *byte);
        }
    }
    fputc('"', stream);
}

static void write_number(FILE *stream, const char *before, double value)
{
    fprintf(stream, "%s%.11g", before, round(value * 1e4) / 1e4 + 0.0);
}

static void write_led(writer *out, const dwk_board_led *led)
{
    static const char *const dot_keys[DWK_DOT_COUNT] = {", r: ", ", g: ", ", b: ", ", w: "};
    FILE *stream = out->stream;
    if (led->name) {
        write_text(stream, "  - {name: ", led->name);
    }
    write_number(stream, led->name ? ", x: " : "  - {x: ", led->x);
    write_number(stream, ", y: ", led->y);
    if (led->width != 1 || led->height != 1) {
        write_number(stream, ", size: ", led->width);
        write_number(stream, "x", led->height);
    }
    if (led->rotation != 0) {
        write_number(stream, ", rotation: ", led->rotation);
    }
    fputs(led->is_round ? ", shape: round" : "", stream);
    if (led->label) {
        write_text(stream, ", label: ", led->label);
    }
    if (led->dots[DWK_DOT_R].name || led->dots[DWK_DOT_G].name || led->dots[DWK_DOT_B].name ||
        led->dots[DWK_DOT_W].name) {
        write_text(stream, ", chip: ", out->draft->chips[led->chip].name);
    }
    for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
        if (led->dots[dot].name) {
            write_text(stream, dot_keys[dot], led->dots[dot].name);
        }
    }
    for (size_t i = 0; i < led->tag_count; i++) {
        write_text(stream, i ? ", " : ", tags: [", led->tags[i]);
    }
    fputs(!led->tag_count                                                  ? "}"
          : out->draft->columns && strcmp(led->tags[0], DWK_DARK_TAG) == 0 ? "], trim: 0}"
                                                                           : "]}",
          stream);
    end_line(out, led->place);
}

static void write_chips(writer *out)
{
    const dwk_draft *draft = out->draft;
    write_line(out, "buses:");
    for (size_t i = 0; i < draft->chip_count; i++) {
        size_t first = 0;
        while (strcmp(draft->chips[first].bus, draft->chips[i].bus) != 0) {
            first++;
        }
        if (first == i) {
            write_line(out,
                       dwk_format(draft->load, "  - {name: %s, type: %s, speed: %gkHz}", draft->chips[i].bus,
                                  draft->is_spi ? "spi" : "i2c", draft->speed_hz / 1e3));
        }
    }
    write_line(out, "chips:");
    for (size_t i = 0; i < draft->chip_count; i++) {
        const dwk_draft_chip *chip = &draft->chips[i];
        write_text(out->stream, "  - {name: ", chip->name);
        fprintf(out->stream, ", type: %s, bus: %s, %s}", chip->type, chip->bus, chip->settings);
        end_line(out, chip->place);
    }
}

/* An LED's claim to a name, or to a dot of a chip. */
typedef struct claim {
    const char *text;
    int32_t chip;
    size_t led;
} claim;

static int by_subject(const claim *a, const claim *b)
{
    return a->chip != b->chip ? a->chip - b->chip : strcasecmp(a->text, b->text);
}

static int by_subject_and_led(const void *left, const void *right)
{
    const claim *a = left, *b = right;
    return by_subject(a, b) ? by_subject(a, b) : (a->led > b->led) - (a->led < b->led);
}

static const char *describe(const dwk_draft *draft, size_t led)
{
    const char *name = draft->leds[led].name;
    return name ? dwk_format(draft->load, "LED %zu (%s)", led, name)
                : dwk_format(draft->load, "LED %zu", led);
}

/* A firmware sets its LEDs in order, so the later one's value stays on the dot. */
static void yield_dot(dwk_draft *draft, const claim *earlier, const claim *later)
{
    dwk_board_led *led = &draft->leds[earlier->led];
    dwk_warn(draft->load, draft->leds[later->led].place,
             "%s is wired to %s of chip %s, as %s is on line %u, and takes it, as in the firmware; correct "
             "one of the two",
             describe(draft, later->led), later->text, draft->chips[later->chip].name,
             describe(draft, earlier->led), (unsigned)led->place.line);
    for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
        led->dots[dot].name = led->dots[dot].name == earlier->text ? NULL : led->dots[dot].name;
    }
}

/* Numbers the names that repeat, and reports the dots that do, by the lines of the source. */
static void settle_claims(dwk_draft *draft)
{
    claim *claims = dwk_alloc(draft->load, draft->led_count * (DWK_DOT_COUNT + 1), sizeof *claims);
    size_t count = 0;
    for (size_t i = 0; i < draft->led_count; i++) {
        const dwk_board_led *led = &draft->leds[i];
        claims[count] = (claim){led->name, -1, i};
        count += led->name != NULL;
        for (size_t dot = 0; dot < DWK_DOT_COUNT; dot++) {
            claims[count] = (claim){led->dots[dot].name, led->chip, i};
            count += led->dots[dot].name != NULL;
        }
    }
    qsort(claims, count, sizeof *claims, by_subject_and_led);
    bool *is_reported = dwk_alloc(draft->load, draft->led_count, sizeof *is_reported);
    for (size_t i = 1, first = 0; i < count; i++) {
        const claim *own = &claims[i];
        dwk_board_led *led = &draft->leds[own->led];
        if (by_subject(&claims[first], own) != 0) {
            first = i;
        } else if (own->chip < 0) {
            led->name = dwk_format(draft->load, "%s_%zu", own->text, i - first + 1);
        } else if (draft->has_firmware) {
            yield_dot(draft, &claims[i - 1], own);
        } else if (!is_reported[own->led]) {
            is_reported[own->led] = true;
            dwk_error(draft->load, led->place,
                      "%s is wired to %s of chip %s, as %s is on line %u; correct one of the two",
                      describe(draft, own->led), own->text, draft->chips[own->chip].name,
                      describe(draft, claims[first].led),
                      (unsigned)draft->leds[claims[first].led].place.line);
        }
    }
}

/* Loads the text, and gives its messages at the places that its lines came from. */
static const dwk_board *verify(const writer *out, const char *text)
{
    static const char file[] = "the imported board";
    dwk_load *load = out->draft->load;
    const size_t first = load->message_count;
    const dwk_board *board = dwk_board_parse(load, text, file);
    for (size_t i = first; i < load->message_count; i++) {
        dwk_place *place = &load->messages[i].place;
        *place = out->origins[place->line >= 1 && place->line <= out->line_count ? place->line - 1 : 0];
    }
    return board;
}

const dwk_board *dwk_draft_finish(dwk_draft *draft)
{
    dwk_load *load = draft->load;
    const size_t errors = load->error_count;
    settle_claims(draft);
    if (load->error_count != errors) {
        return NULL;
    }
    char *text = NULL;
    size_t size = 0;
    writer out = {.draft = draft, .stream = open_memstream(&text, &size)};
    if (out.stream) {
        write_line(&out, dwk_format(load, "# Imported from %s.", draft->source));
        write_line(&out, "version: 1");
        write_text(out.stream, "name: ", dwk_path_as_text(draft->load, draft->name));
        write_line(&out, "");
        if (draft->columns) {
            write_line(&out, dwk_format(load, "extent: {left: -0.5, top: -0.5, width: %zu, height: %zu}",
                                        draft->columns, draft->rows));
        }
        if (draft->chip_count) {
            write_chips(&out);
        }
        write_line(&out, "leds:");
        for (size_t i = 0; i < draft->led_count; i++) {
            write_led(&out, &draft->leds[i]);
        }
    }
    const dwk_board *board = NULL;
    if (out.stream && fclose(out.stream) == 0) {
        board = verify(&out, text);
    } else {
        dwk_error(load, (dwk_place){0}, "out of memory; import a smaller board");
    }
    free(text);
    return board;
}
