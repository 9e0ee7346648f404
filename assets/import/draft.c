#include "assets/import/draft.h"

#include <math.h>
#include <stdlib.h>

dwk_board_led *dwk_import_draft_add_led(dwk_import_draft *draft, dwk_place place)
{
    draft->leds = dwk_grow(draft->load, draft->leds, draft->led_count, sizeof *draft->leds);
    dwk_board_led *led = &draft->leds[draft->led_count++];
    *led = (dwk_board_led){.place = place, .width = 1, .height = 1, .chip = -1};
    return led;
}

void dwk_import_draft_add_tag(dwk_import_draft *draft, dwk_board_led *led, const char *tag)
{
    const char **tags = dwk_grow(draft->load, (void *)led->tags, led->tag_count, sizeof *tags);
    tags[led->tag_count++] = tag;
    led->tags = tags;
}

void dwk_import_draft_set(dwk_import_draft *draft, dwk_import_draft_chip *chip, const char *key,
                          const char *value)
{
    chip->settings = dwk_grow(draft->load, chip->settings, chip->setting_count, sizeof *chip->settings);
    chip->settings[chip->setting_count++] = (dwk_board_option){key, value};
}

int32_t dwk_import_draft_add_chip(dwk_import_draft *draft, dwk_import_draft_chip chip)
{
    draft->chips = dwk_grow(draft->load, draft->chips, draft->chip_count, sizeof *draft->chips);
    draft->chips[draft->chip_count] = chip;
    return (int32_t)draft->chip_count++;
}

void dwk_place_on_key(dwk_board_led *led, const dwk_key_shape *key)
{
    const double across = key->x + key->width / 2 - key->pivot_x,
                 down = key->y + key->height / 2 - key->pivot_y;
    const double angle = key->rotation * M_PI / 180;
    led->x = key->pivot_x + across * cos(angle) - down * sin(angle);
    led->y = key->pivot_y + across * sin(angle) + down * cos(angle);
    led->width = key->width;
    led->height = key->height;
    led->rotation = fmod(key->rotation, 360);
}

static int by_value(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

void dwk_import_draft_size_to_spacing(dwk_import_draft *draft)
{
    double gaps[64];
    const size_t samples = draft->led_count < DWK_COUNT(gaps) ? draft->led_count : DWK_COUNT(gaps);
    for (size_t sample = 0; sample < samples; sample++) {
        const dwk_board_led *led = &draft->leds[sample * draft->led_count / samples];
        gaps[sample] = INFINITY;
        for (size_t i = 0; i < draft->led_count; i++) {
            const double gap = fmax(fabs(draft->leds[i].x - led->x), fabs(draft->leds[i].y - led->y));
            gaps[sample] = gap >= 0.001 ? fmin(gaps[sample], gap) : gaps[sample];
        }
    }
    qsort(gaps, samples, sizeof *gaps, by_value);
    const double side = samples ? gaps[samples / 2] : 1;
    for (size_t i = 0; i < draft->led_count && side <= DWK_BOARD_MAX_COORDINATE && (side < 0.5 || side > 2);
         i++) {
        draft->leds[i].width = draft->leds[i].height = side;
    }
}
