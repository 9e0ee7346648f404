#include "tests/package/common.h"

#include <dotwick/desktop.h>
#include <locale.h>
#include <stdlib.h>

static char *text;
static size_t text_size;
static FILE *messages;

static void begin(void)
{
    messages = open_memstream(&text, &text_size);
}

static void end(void)
{
    fclose(messages);
    free(text);
}

TestSuite(desktop, .init = begin, .fini = end);

static const char *said(void)
{
    fflush(messages);
    return text;
}

Test(desktop, names_give_their_places_in_the_files)
{
    dwk_desktop *desktop = dwk_desktop_open(
        test_write("show.yaml", "version: 1\ninputs: {a: 0, b: 0}\nevents: [x, y, z]\nlayers: []"),
        test_write("pad.yaml", TEST_PAD_BOARD("400kHz")), messages);
    cr_assert(desktop && dwk_desktop_show(desktop) && dwk_desktop_wiring(desktop), "%s", said());
    cr_assert(dwk_desktop_find_input(desktop, "B") == 1 && dwk_desktop_find_input(desktop, "x") == -1);
    cr_assert(dwk_desktop_find_event(desktop, "z") == 2 && dwk_desktop_find_event(desktop, "a") == -1);
    cr_assert(dwk_desktop_find_led(desktop, "caps") == 1 && dwk_desktop_find_led(desktop, "b") == -1);
    dwk_desktop_close(desktop);
}

Test(desktop, a_choice_is_found_by_its_name)
{
    dwk_desktop *desktop = dwk_desktop_open("voice-assistant", NULL, NULL);
    const uint32_t phase = (uint32_t)dwk_desktop_find_input(desktop, "phase");
    cr_assert(dwk_desktop_find_choice(desktop, phase, "Thinking") == 2 * DWK_ONE);
    cr_assert(dwk_desktop_find_choice(desktop, phase, "asleep") == -1 &&
              dwk_desktop_find_choice(desktop, 99, "idle") == -1);
    dwk_desktop_close(desktop);
}

Test(desktop, a_locale_with_a_decimal_comma_does_not_change_how_files_are_read)
{
    test_write("comma", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    test_run("mkdir locales && localedef -c -i ./comma locales/comma");
    setenv("LOCPATH", test_path("locales"), 1);
    if (!setlocale(LC_NUMERIC, "comma")) {
        test_skip("localedef cannot make a locale here");
    }
    dwk_desktop *desktop = dwk_desktop_open("aurora", "washer", messages);
    cr_assert(desktop, "%s", said());
    cr_assert_str_eq(localeconv()->decimal_point, ",");
    dwk_desktop_close(desktop);
}

Test(desktop, a_bad_file_gives_null_and_its_messages)
{
    const char *show = test_write("show.yaml", TEST_PAD_SHOW("rde"));
    cr_assert_null(dwk_desktop_open(show, NULL, messages));
    assert_contains(said(), "show.yaml:6:28: ");
    cr_assert_null(dwk_desktop_open(show, NULL, NULL));
    dwk_desktop_close(NULL);
}

Test(desktop, a_board_with_no_chips_and_no_show_has_neither_and_is_dark)
{
    dwk_desktop *desktop =
        dwk_desktop_open(NULL, test_write("bare.yaml", "version: 1\nleds: [{grid: 3x1}]"), NULL);
    cr_assert(desktop && !dwk_desktop_show(desktop) && !dwk_desktop_wiring(desktop));
    cr_assert(dwk_desktop_light(desktop)->count == 3 && dwk_desktop_light(desktop)->colors[2].r == 0);
    dwk_desktop_close(desktop);
}

Test(desktop, what_a_datasheet_forbids_is_reported_and_a_bus_that_is_not_there_fails)
{
    dwk_desktop *desktop = dwk_desktop_open(NULL, test_write("pad.yaml", TEST_PAD_BOARD("400kHz")), messages);
    const dwk_port *port = dwk_desktop_port(desktop);
    dwk_transfer no_such_page = {.write = (const uint8_t[]){0xFD, 0x09}, .write_size = 2, .address = 0x74};
    port->transfer(port->context, &no_such_page);
    assert_contains(said(), "u1: warning: ");
    no_such_page.bus = 1;
    cr_assert_eq(port->transfer(port->context, &no_such_page), DWK_ERROR_BUS);
    dwk_desktop_close(desktop);
}
