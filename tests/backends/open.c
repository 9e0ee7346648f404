/* Opening an output: wrong calls, missing drivers and damaged images. */
#include "backends/format.h"
#include "tests/backends/fixture.h"
#include "tests/support/support.h"

#include <stdlib.h>

TestSuite(open, .timeout = 300);

/* Touches every byte, for the sanitizers to see. */
static dwk_status swallow(void *context, const dwk_transfer *transfer)
{
    uint32_t *sum = context;
    for (size_t i = 0; i < transfer->write_size; i++) {
        *sum += transfer->write[i];
    }
    for (size_t i = 0; i < transfer->read_size; i++) {
        transfer->read[i] = (uint8_t)*sum;
    }
    return *sum % 61 == 0 ? DWK_ERROR_BUS : DWK_OK;
}

static void no_pin(void *context, uint8_t pin, bool high)
{
    (void)context, (void)pin, (void)high;
}

static void no_delay(void *context, uint32_t delay_us)
{
    (void)context, (void)delay_us;
}

static fixture *keyboard(void)
{
    return fixture_open(test_load(), dwk_board_load(test_load(), "keyboard-75", (dwk_place){0}), 0);
}

Test(open, wrong_calls_get_their_error_codes)
{
    const fixture *f = keyboard();
    const dwk_port port = {.transfer = swallow};
    size_t size;
    cr_assert_eq(dwk_output_size(&f->wiring, &size), DWK_OK);
    cr_assert_eq(size, f->section.memory.bytes + f->section.memory.pointers * sizeof(void *));
    uint8_t *memory = dwk_alloc(test_load(), size + 8, 1);
    dwk_output *output;
    cr_assert_eq(dwk_output_open(&output, &f->wiring, &port, memory, size - 1), DWK_ERROR_MEMORY);
    cr_assert_eq(dwk_output_open(&output, &f->wiring, &port, memory + 4, size), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_output_open(&output, &f->wiring, &(dwk_port){0}, memory, size), DWK_ERROR_ARGUMENT);
    cr_assert_eq(dwk_output_open(&output, NULL, &port, memory, size), DWK_ERROR_ARGUMENT);
    dwk_wiring cut = f->wiring;
    cut.size--;
    cr_assert_eq(dwk_output_open(&output, &cut, &port, memory, size), DWK_ERROR_IMAGE);

    const fixture *latched =
        fixture_open(test_load(), dwk_board_load(test_load(), "ring-24", (dwk_place){0}), 0);
    cr_assert_eq(dwk_output_open(&output, &latched->wiring, &port, dwk_alloc(test_load(), 4096, 1), 4096),
                 DWK_ERROR_ARGUMENT);
}

Test(open, a_plain_keyboard_needs_one_driver_and_little_memory_on_a_32_bit_cpu)
{
    const fixture *f = keyboard();
    cr_assert_eq(f->section.driver_count, 1);
    cr_assert_str_eq(f->section.drivers[0], "dwk_driver_ckled2001");

    /* And two copies of the 18 current registers, in whole words. */
    cr_assert_leq(f->section.memory.bytes + 4 * f->section.memory.pointers, 800 + 2 * 2 * 12);
}

Test(open, a_board_needs_just_as_many_drivers_as_it_names)
{
    for (const variant *v = variants; v < variants + variant_count; v++) {
        const fixture *f =
            fixture_start(test_load(), variant_board(test_load(), v, 9, NULL, "sleep_after: 1s", ""), 0);
        size_t needed = 0;
        for (size_t omitted = 0; dwk_all_drivers[omitted]; omitted++) {
            const dwk_driver *others[64] = {0};
            for (size_t i = 0; dwk_all_drivers[i]; i++) {
                others[i - (i > omitted)] = i == omitted ? NULL : dwk_all_drivers[i];
            }
            size_t size;
            needed += dwk_output_size(&(dwk_wiring){f->wiring.image, f->wiring.size, others}, &size) ==
                      DWK_ERROR_MISSING;
        }
        cr_assert_eq(needed, f->section.driver_count, "%s", v->name);
    }
}

/* The image and the memory are heap blocks of their exact size, so a sanitizer sees any step outside. */
static bool play(const dwk_image *made, const dwk_canvas *canvas, uint64_t *seed)
{
    const dwk_wiring wiring = {memcpy(malloc(made->size), made, made->size), made->size, dwk_all_drivers};
    size_t size = 0;
    const bool opens = dwk_output_size(&wiring, &size) == DWK_OK;
    void *memory = malloc(size + !size);
    uint8_t *faults = malloc(canvas->count);
    uint32_t sum = 1;
    dwk_output *output;
    if (opens && dwk_output_open(&output, &wiring, &(dwk_port){&sum, swallow, no_pin, no_delay}, memory,
                                 size) == DWK_OK) {
        dwk_diagnosis diagnosis = {faults, .led_count = canvas->count};
        for (uint32_t frame = 0; frame < 12; frame++) {
            dwk_output_brightness(output, (int32_t)random_below(seed, 80000));
            dwk_output_submit(output, canvas);
            dwk_output_flush(output, 300 * frame, frame % 3 ? DWK_UNLIMITED : 20);
            if (frame == 4) {
                dwk_output_diagnose(output, 0, &diagnosis);
            } else if (frame == 9) {
                dwk_output_suspend(output);
            }
        }
    }
    free(faults);
    free(memory);
    free((void *)wiring.image);
    return opens;
}

Test(open, a_damaged_section_with_a_right_checksum_is_refused_or_plays_within_its_memory)
{
    uint64_t seed = 9;
    unsigned opened = 0, refused = 0;
    for (const variant *v = variants; v < variants + variant_count; v++) {
        const char *top =
            (v - variants) % 2 ? "health_check: 1s\ncurrent_limit: 3mA\nwhite_balance: 0.9" : "";
        fixture *f = fixture_start(test_load(), variant_board(test_load(), v, 12, &seed, top, ""), 0);
        for (size_t led = 0; led < 12; led++) {
            fixture_set(f, led, random_below(&seed, 65536));
        }
        for (unsigned trial = 0; trial < 500; trial++) {
            dwk_load load = {0};
            uint8_t *bytes = memcpy(dwk_alloc(&load, f->section.size, 1), f->section.data, f->section.size);
            for (uint32_t hits = 1 + random_below(&seed, 3); hits != 0; hits--) {
                const uint32_t reach =
                    trial % 2 ? f->section.size : (uint32_t)(sizeof(dwk_section) + sizeof(dwk_wired_chip));
                uint8_t *byte = &bytes[random_below(&seed, reach)];
                *byte = (uint8_t)(random_below(&seed, 2) ? *byte ^ 1U << random_below(&seed, 8)
                                                         : random_below(&seed, 8) - 1);
            }
            const size_t size = trial % 50 ? f->section.size : random_below(&seed, f->section.size);
            ++*(play(fixture_image(&load, bytes, size), &f->canvas, &seed) ? &opened : &refused);
            dwk_load_free(&load);
        }
    }
    cr_assert(opened > 1000 && refused > 1000, "%u opened, %u refused", opened, refused);
}

static dwk_status count_transfer(void *context, const dwk_transfer *transfer)
{
    (void)transfer;
    unsigned *count = context;
    cr_assert_lt(++*count, 1000, "the flush does not end");
    return DWK_OK;
}

Test(open, a_flush_ends_even_if_an_image_puts_a_pass_or_its_fill_on_two_pages)
{
    for (int moves_fill = 0; moves_fill < 2; moves_fill++) {
        fixture *f = keyboard();
        dwk_section *section =
            memcpy(dwk_alloc(test_load(), f->section.size, 1), f->section.data, f->section.size);
        section->features |= 1U << DWK_FEATURE_SEARCH;
        section->chips[0].flags |= DWK_WIRED_SEARCH;
        if (moves_fill) {
            section->chips[0].fill_reg = 0x0301;
        } else {
            ((dwk_pass *)dwk_section_at(section, section->chips[0].passes))->reg |= 0xFF;
        }
        for (size_t led = 0; led < f->canvas.count; led++) {
            fixture_set(f, led, moves_fill || led % 5 == 4 ? UINT16_MAX : 0);
        }
        const dwk_image *image = fixture_image(test_load(), section, f->section.size);
        const dwk_wiring wiring = {image, image->size, dwk_all_drivers};
        unsigned count = 0;
        dwk_output *output;
        cr_assert_eq(dwk_output_open(&output, &wiring, &(dwk_port){&count, count_transfer, no_pin, no_delay},
                                     dwk_alloc(test_load(), 8192, 1), 8192),
                     DWK_OK);
        dwk_output_submit(output, &f->canvas);
        cr_assert_neq(dwk_output_flush(output, 0, DWK_UNLIMITED), 0);
    }
}
