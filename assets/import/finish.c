/* From a draft to a board: what its LEDs both claim is settled, and its file is written and loaded. */
#include "assets/import/draft.h"

#include <stdlib.h>
#include <strings.h>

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

static const char *describe(const dwk_import_draft *draft, size_t led)
{
    const char *name = draft->leds[led].name;
    return name ? dwk_format(draft->load, "LED %zu (%s)", led, name)
                : dwk_format(draft->load, "LED %zu", led);
}

/* A firmware sets its LEDs in order, so the later one's value stays on the dot. */
static void yield_dot(dwk_import_draft *draft, const claim *earlier, const claim *later)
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
static void settle_claims(dwk_import_draft *draft)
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

const dwk_board *dwk_import_draft_finish(dwk_import_draft *draft)
{
    dwk_load *load = draft->load;
    const size_t errors = load->error_count;
    settle_claims(draft);
    dwk_place *origins = NULL;
    size_t line_count = 0;
    const char *text =
        load->error_count == errors ? dwk_import_draft_write(draft, &origins, &line_count) : NULL;
    if (!text) {
        return NULL;
    }
    const size_t first = load->message_count;
    const dwk_board *board = dwk_board_parse(load, text, "the imported board");

    /* Its messages move to where their lines came from, which for several may be one place. */
    const size_t end = load->message_count;
    load->message_count = first;
    for (size_t i = first; i < end; i++) {
        dwk_message moved = load->messages[i];
        moved.place =
            origins[moved.place.line >= 1 && moved.place.line <= line_count ? moved.place.line - 1 : 0];
        if (!dwk_was_said(load, moved.place, moved.text)) {
            load->messages[load->message_count++] = moved;
        }
    }
    return board;
}
