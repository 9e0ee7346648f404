/* Names and paths that could break the files that the command writes, and runs that end badly. */
#include "backends/format.h"
#include "engine/image.h"
#include "tests/support/pad.h"
#include "tests/support/support.h"

#include <jansson.h>

#define ODD_NAME "=a\"b */ c\nd $end"

static void write_files(void)
{
    test_write("odd.yaml", "version: 1\nname: \"=a\\\"b */ c\\nd $end\"\n"
                           "buses: [{name: '=\"*/$end', type: i2c}]\n"
                           "chips: [{name: '=u\"*/', type: an32183a, address: 0x5C, current: 10mA}]\n"
                           "leds: [{name: \"=a\\\"b */ c\\nd $end\", x: 0, y: 0, w: A1}, "
                           "{name: 'null', x: 1, y: 0, w: B1}]\n");
    test_write("pad.yaml", TEST_PAD_BOARD("400kHz"));
}

TestSuite(odd_files, .init = write_files);

Test(odd_files, a_name_stays_text_in_csv_and_comes_back_through_imported_yaml)
{
    const char *listed = test_run_ok("dotwick list leds --board odd.yaml | tee leds.csv");
    assert_contains(listed, "\n0,\"'=a\"\"b */ c\nd $end\",0,0,\"'=u\"\"*/\",");
    cr_assert_str_eq(test_run_ok("dotwick import leds.csv --chip an32183a -o again.yaml >&2 && "
                                 "dotwick list leds --board again.yaml"),
                     listed);
}

Test(odd_files, a_name_stays_text_in_json)
{
    json_t *report = json_loads(test_run_ok("dotwick check --board odd.yaml --json"), 0, NULL);
    cr_assert_str_eq(json_string_value(json_object_get(json_object_get(report, "board"), "name")), ODD_NAME);
    json_decref(report);
}

Test(odd_files, a_name_stays_one_word_in_waveforms_and_traces)
{
    test_run_ok("dotwick trace solid --board odd.yaml --frames 1 -o out.vcd");
    assert_contains(test_read("out.vcd", NULL), " _____end_scl $end\n");
    test_run_ok("dotwick trace solid --board odd.yaml --frames 1 -o out.trace && "
                "dotwick replay out.trace --board odd.yaml --strict");
}

Test(odd_files, paths_with_spaces_and_accents_are_relative_to_the_file_that_names_them)
{
    test_write("mes idées/pièces/clavier né.yaml", TEST_PAD_BOARD("400kHz"));
    test_write("mes idées/pièces/rouge vif.gpl", "GIMP Palette\n255 0 0\n");
    test_write("mes idées/pièces/fond uni.yaml",
               "version: 1\nlayers: [{effect: gradient, palette: rouge vif.gpl}]\n");
    test_write("mes idées/été.yaml",
               "version: 1\nboard: pièces/clavier né.yaml\nlayers: [{include: pièces/fond uni.yaml}]\n");
    test_run_ok("dotwick render 'mes idées/été.yaml' --frames 1 -o 'mes idées/résultat 1.csv'");
    cr_assert_str_eq(test_read("mes idées/résultat 1.csv", NULL),
                     "frame,led,r,g,b\n0,0,65535,0,0\n0,1,65535,0,0\n");
}

Test(odd_files, a_file_whose_name_is_not_utf_8_imports)
{
    test_write("caf\xE9.csv", "x,y\n0,0\n");
    test_run_ok("dotwick import caf*.csv -o out.yaml");
    assert_contains(test_read("out.yaml", NULL), "name: \"caf?\"\n");
}

Test(odd_files, a_full_disk_leaves_a_compiled_source_and_its_header_as_a_pair)
{
    test_write("out.c", "earlier");
    test_write("out.h", "earlier");
    const test_result result = test_run("ulimit -f 16 && dotwick compile aurora --board pad.yaml --name x "
                                        "voice-ring washer -o out.c");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "out.c: cannot write it");
    cr_assert_str_eq(test_run_ok("cat out.c out.h; ls -A | grep -c dotwick; true"), "earlierearlier0\n");
}

Test(odd_files, a_font_whose_glyph_has_a_size_and_no_rows_lacks_that_glyph)
{
    test_write("cut.bdf",
               "STARTFONT 2.1\nFONT cut\nSIZE 3 75 75\nFONTBOUNDINGBOX 3 3 0 0\nCHARS 1\nSTARTCHAR A\n"
               "ENCODING 65\nSWIDTH 1000 0\nDWIDTH 4 0\nBBX 3 3 0 0\nENDCHAR\nENDFONT\n");
    test_write("show.yaml", "version: 1\nlayers: [{effect: text, text: A, font: cut.bdf}]\n");
    assert_contains(test_run("dotwick check show.yaml").err, "show.yaml:2:31: the font has no 'A'");
}

Test(odd_files, an_image_whose_wiring_names_a_bus_that_its_board_lacks_is_refused)
{
    size_t size;
    test_run_ok("dotwick compile solid --board pad.yaml -o out.dwk");
    dwk_image *image = (dwk_image *)test_read("out.dwk", &size);
    dwk_section *wiring = (dwk_section *)((char *)image + dwk_image_find(image, DWK_TAG_WIRING, 0)->offset);
    wiring->bus_count = 200;
    wiring->chips[0].chip.bus = 199;
    image->crc = dwk_image_crc(image);
    test_write_bytes("out.dwk", image, size);
    const test_result result = test_run("dotwick check out.dwk");
    cr_assert_eq(result.status, 1);
    assert_contains(result.err, "damaged");
}
