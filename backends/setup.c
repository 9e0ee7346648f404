/* What a chip type describes itself with. Firmware links none of it. */
#include "backends/setup.h"

#define TOO_LONG "this chip type's tasks are too long; give them fewer steps"

void dwk_name_dot(char name[DWK_DOT_NAME_SIZE], const char *pattern, const uint32_t *numbers)
{
    uint32_t length = 0;
    for (; *pattern != '\0' && length + 1 < DWK_DOT_NAME_SIZE; pattern++) {
        if (*pattern == '#') {
            const uint32_t number = *numbers++;
            for (uint32_t unit = 10000; unit != 0; unit /= 10) {
                if ((number >= unit || unit == 1) && length + 1 < DWK_DOT_NAME_SIZE) {
                    name[length++] = (char)('0' + number / unit % 10);
                }
            }
        } else if (*pattern == '@') {
            name[length++] = (char)('A' + *numbers++);
        } else if (*pattern == '&') {
            name[length++] = "RGB"[*numbers++ % 3];
        } else {
            name[length++] = *pattern;
        }
    }
    name[length] = '\0';
}

void dwk_setup_task(dwk_setup *setup, dwk_task task)
{
    setup->script->task = task;
}

static void add(dwk_setup *setup, dwk_step_kind kind, uint32_t reg, uint32_t count, uint32_t value)
{
    dwk_script *script = setup->script;
    uint32_t *used = &script->step_counts[script->task];
    if (*used == DWK_SCRIPT_MAX_STEPS || count > UINT8_MAX) {
        setup->problem = TOO_LONG;
        return;
    }
    script->steps[script->task][(*used)++] =
        (dwk_script_step){(uint8_t)kind, (uint8_t)count, (uint16_t)reg, (uint16_t)value};
}

/* A burst never carries into the register's high byte, which is a page or a part of the address. */
static void add_burst(dwk_setup *setup, dwk_step_kind kind, uint32_t reg, uint32_t count, uint32_t value)
{
    while (count != 0) {
        const uint32_t room = reg % 256 == 0 ? UINT8_MAX : 256 - reg % 256;
        const uint32_t part = count < room ? count : room;
        add(setup, kind, reg, part, value);
        value += kind == DWK_STEP_WRITE ? part : 0;
        reg += part;
        count -= part;
    }
}

void dwk_setup_write(dwk_setup *setup, uint32_t reg, const uint8_t *data, uint32_t count)
{
    dwk_script *script = setup->script;
    if (count > DWK_SCRIPT_MAX_DATA - script->data_size) {
        setup->problem = TOO_LONG;
        return;
    }
    add_burst(setup, DWK_STEP_WRITE, reg, count, script->data_size);
    for (uint32_t i = 0; i < count; i++) {
        script->data[script->data_size++] = data[i];
    }
}

void dwk_setup_fill(dwk_setup *setup, uint32_t reg, uint8_t value, uint32_t count)
{
    add_burst(setup, DWK_STEP_FILL, reg, count, value);
}

void dwk_setup_saving(dwk_setup *setup, uint32_t reg, uint8_t value)
{
    add(setup, DWK_STEP_FILL, reg, 1, DWK_FILL_SAVING | value);
}

void dwk_setup_wait(dwk_setup *setup, uint16_t delay_us)
{
    add(setup, DWK_STEP_WAIT, 0, 0, delay_us);
}

void dwk_setup_poke(dwk_setup *setup, uint32_t reg, uint8_t value)
{
    add(setup, DWK_STEP_POKE, reg, 1, value);
}

void dwk_setup_latch(dwk_setup *setup)
{
    add(setup, DWK_STEP_LATCH, 0, 0, 0);
}

void dwk_setup_expect(dwk_setup *setup, uint32_t reg, uint8_t mask, uint8_t value)
{
    add(setup, DWK_STEP_EXPECT, reg, 1, (uint32_t)mask << 8 | (value & mask));
}

void dwk_setup_read_heat(dwk_setup *setup, uint32_t reg, uint8_t mask)
{
    add(setup, DWK_STEP_HEAT, reg, 1, mask);
}

void dwk_setup_read_flag(dwk_setup *setup, uint32_t reg, uint8_t mask)
{
    add(setup, DWK_STEP_FLAG, reg, 1, mask);
}

void dwk_setup_read_led_faults(dwk_setup *setup, uint32_t reg, uint8_t open_mask, uint8_t short_mask)
{
    add(setup, DWK_STEP_LED_FAULTS, reg, 1, (uint32_t)open_mask << 8 | short_mask);
}

void dwk_setup_skip_pins(dwk_setup *setup, uint16_t pins)
{
    if (pins != 0) {
        add(setup, DWK_STEP_UNTESTED, 0, 0, pins);
    }
}

void dwk_setup_read_id(dwk_setup *setup, uint32_t reg)
{
    add(setup, DWK_STEP_ID, reg, 1, 0);
}

void dwk_setup_select_dots(dwk_setup *setup, uint16_t first, uint16_t count)
{
    add(setup, DWK_STEP_DOTS, first, 0, count);
}

void dwk_setup_read_faults(dwk_setup *setup, bool is_short, uint32_t reg, uint8_t group_dots,
                           uint8_t group_bits, uint8_t first_bit)
{
    dwk_script *script = setup->script;
    uint32_t *used = &script->step_counts[script->task];
    const dwk_script_step *before = &script->steps[script->task][*used != 0 ? *used - 1 : 0];
    const bool is_selected = *used != 0 && before->kind == DWK_STEP_DOTS;
    const uint32_t first = is_selected ? before->reg : 0;
    uint32_t end = setup->chip.dot_count;
    end = is_selected && first + before->value < end ? first + before->value : end;
    if (end <= first) {
        *used -= is_selected;
        return;
    }
    const uint32_t last = end - first - 1;
    const uint32_t last_bit = first_bit + last / group_dots * group_bits + last % group_dots;
    add(setup, is_short ? DWK_STEP_SHORTS : DWK_STEP_OPENS, reg, last_bit / 8 + 1,
        DWK_FAULT_LAYOUT(group_dots, (uint32_t)group_bits, (uint32_t)first_bit) |
            (setup->has_blind_spots ? DWK_FAULTS_UNSURE : 0));
}
