/* Inputs that are more than a plain number: steps, colours and text. */
#include "engine/graph.h"

#define REPLACEMENT 0xFFFDU

const dwk_input_form *dwk_form_of(const dwk_scene *scene, uint32_t input)
{
    const uint32_t table = dwk_forms_table(scene->header);
    return table != 0 && input < scene->input_count
               ? (const dwk_input_form *)((const uint8_t *)scene->image + table) + input
               : NULL;
}

int32_t dwk_pending_value(const dwk_scene *scene, uint32_t index)
{
    const int32_t value = scene->signals[index].pending;
    const dwk_input_form *form = value != scene->signals[index].value ? dwk_form_of(scene, index - 1) : NULL;
    if (form == NULL || form->step <= 0) {
        return value;
    }
    const uint32_t step = (uint32_t)form->step, origin = (uint32_t)form->origin;
    const bool is_below = value < form->origin;
    const uint32_t apart = is_below ? origin - (uint32_t)value : (uint32_t)value - origin;
    const uint32_t nearest = (apart + step / 2) / step * step;
    return (int32_t)(is_below ? origin - nearest : origin + nearest);
}

dwk_status dwk_scene_set_color(dwk_scene *scene, uint32_t input, uint8_t red, uint8_t green, uint8_t blue)
{
    return dwk_scene_set(scene, input, red << 16 | green << 8 | blue);
}

static uint16_t *buffer_of(const dwk_scene *scene, uint32_t input, int32_t value)
{
    const dwk_input_form *forms = dwk_form_of(scene, 0);
    uint16_t *buffer = (uint16_t *)(scene->signals + 1 + scene->input_count + scene->event_count);
    for (uint32_t i = 0; i < input; i++) {
        buffer += dwk_text_words(&forms[i]);
    }
    return buffer + ((uint32_t)value & 1U) * (forms[input].length + 1U);
}

static const uint16_t *text_at(const dwk_scene *scene, uint32_t input, int32_t value, uint32_t *length)
{
    const dwk_input_form *form = dwk_form_of(scene, input);
    *length = 0;
    if (form == NULL || form->length == 0) {
        return NULL;
    }
    if (value == 0) {
        return dwk_table(scene->image, form->first_text, sizeof(uint16_t), length);
    }
    const uint16_t *buffer = buffer_of(scene, input, value);
    *length = dwk_min(buffer[0], form->length);
    return buffer + 1;
}

const uint16_t *dwk_text_of(const dwk_scene *scene, uint32_t input, uint32_t *length)
{
    return text_at(scene, input, input < scene->input_count ? scene->signals[1 + input].value : 0, length);
}

/* What is not UTF-8, or needs more than 16 bits, is the replacement character. */
static uint16_t take_character(const uint8_t **text)
{
    const uint32_t first = *(*text)++, wanted = first < 0xC0 ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    uint32_t character = first & 0x7FU >> wanted, taken = 0;
    for (; taken < wanted && (**text & 0xC0U) == 0x80; taken++) {
        character = character << 6 | (*(*text)++ & 0x3FU);
    }
    return first < 0x80 || (taken == wanted && wanted - 1 < 2) ? (uint16_t)character : REPLACEMENT;
}

/* It writes the buffer that is not shown, so the scene never sees half a text. */
dwk_status dwk_scene_set_text(dwk_scene *scene, uint32_t input, const char *text)
{
    const dwk_input_form *form = dwk_form_of(scene, input);
    if (form == NULL || form->length == 0 || text == NULL) {
        return DWK_ERROR_ARGUMENT;
    }
    const dwk_signal *signal = &scene->signals[1 + input];
    const uint32_t hidden = ~(uint32_t)signal->value & 1U;
    uint32_t old_length, length = 0;
    const uint16_t *old = text_at(scene, input, signal->pending, &old_length);
    uint16_t *buffer = buffer_of(scene, input, (int32_t)hidden);
    bool differs = false;
    for (const uint8_t *next = (const uint8_t *)text; *next != 0 && length < form->length; length++) {
        const uint16_t character = take_character(&next);
        differs = differs || length >= old_length || character != old[length];
        buffer[1 + length] = character;
    }
    buffer[0] = (uint16_t)length;
    /* Above the buffer's bit the value counts the texts, and is never 0. */
    const uint32_t count = (((uint32_t)signal->pending >> 1) + 1) % 0x10000 | 0x10000;
    return differs || length != old_length ? dwk_scene_set(scene, input, (int32_t)(count << 1 | hidden))
                                           : DWK_OK;
}
