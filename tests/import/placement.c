#include "tests/import/common.h"

/* In each tool's way: D2 at 25.4, 50.8 mm, turned 30 degrees; D10 an inch to its right; and a resistor. */
static const char *const files[] = {
    "Ref,Val,Package,PosX,PosY,Rot,Side\nD10,LED,0603,50.8,50.8,0,top\nD2,LED,0603,25.4,50.8,30,top\n"
    "D3,1N4148,SOD-123,0,0,0,top\nR1,LED_R,0603,1,1,0,top\n",
    "### Footprint positions ###\n## Unit = inches, Angle = deg.\n# Ref  Val  Package  PosX  PosY  Rot  "
    "Side\n"
    "D10  WS2812B  P4  2.0  2.0  0  top\nD2  WS2812B  P4  1.0  2.0  30  top\nR1  1k  R  0  0  0  top\n## "
    "End\n",
    "Designator;Mid X;Mid "
    "Y;Layer;Rotation\nD10;50,8mm;50,8mm;T;0\nR1;0mm;0mm;B;0\nD2;1000mil;2000mil;T;390\n",
    "Altium Designer Pick and Place Locations\n\n=====\nUnits used: mil\n\n"
    "\"Designator\",\"Comment\",\"Layer\",\"Center-X(mil)\",\"Center-Y(mil)\",\"Rotation\",\"Description\"\n"
    "D10,red,TopLayer,2000,2000,0,Red LED\nD2,red,TopLayer,1000,2000,30,Red LED\nU1,X,TopLayer,0,0,0,LED "
    "driver\n",
    "Designator Footprint Mid X Mid Y Ref X Ref Y TB Rotation Comment\n\n"
    "D10 LED0603 2000mil 2000mil 1mil 1mil T 0 red 20 mA\nD2 LED0603 1000mil 2000mil 1mil 1mil T 30 red\n",
    "D10 50.80 50.80   0 RED CHIPLED_0603\nD2  25.40 50.80  30 RED CHIPLED_0603\nR1 0 0 90 1k R0603\n",
    "Name,X,Y,Angle,Value,Package\nD10,50.8,50.8,0,,LED-0603\nD2,25.4,50.8,30,,LED-0603\n",
    "# X,Y in mil.  rotation in degrees.\n# refdes, description, value, x, y, rotation, top/bottom\n"
    "D10,\"0603\",\"LED\",2000,2000,0,top\nD2,\"0603\",\"LED\",1000,2000,30,top\n",
    "\"Designator\",\"Comment\",\"Center-X(mm)\",\"Center-Y(mm)\",\"Rotation\",\"Description\"\n"
    "\"J1\",\"0.1\"\",\"0\",\"0\",\"0\",\"Pins, 0.1\"\"\n"
    "\"D2\",\"\",\"25.4\",\"50.8\",\"30\",\"0.2\" round, red LED\"\n"
    "\"D10\",\"\"\"warm\"\", white\",\"50.8\",\"50.8\",\"0\",\"LED\"\n",
    "# Ref Val Package PosX PosY Rot Side\nD10 red LED 0603 50.8 50.8 0 top\nD2 LED 1 2 3 25.4 50.8 30 top\n",
    "Ref\u00A0Val \u00A0PosX PosY Rot\nD10\u00A0LED 50.8\u00A0 50.8 0\nD2 LED 25.4\u00A050.8 30°\u00A0\n",
    "Ref,X (µm),Y (µm),Angle (rad)\nD10,50800,50800,0\nD2,25400,50800,0.5235987756\n",
    "UUNITS = MILS\nD10 ! 2000 ! 2000 ! 0 ! ! LED0603\nD2 ! 1000 ! 2000 ! 30 ! ! LED0603\n",
};

Test(placement, every_tools_file_gives_the_same_leds_in_millimetres_with_y_downward)
{
    for (size_t i = 0; i < DWK_COUNT(files); i++) {
        const dwk_board *board = import_as(test_write(dwk_format(test_load(), "%zu.txt", i), files[i]), NULL);
        cr_assert_str_eq(names_of(board), "D2 D10", "file %zu gives %s", i, names_of(board));
        assert_at(&board->leds[0], 25.4, -50.8, 25.4, 25.4);
        assert_at(&board->leds[1], 50.8, -50.8, 25.4, 25.4);
        cr_assert_eq(board->leds[0].rotation, -30);
    }
}

Test(placement, options_choose_the_leds_and_the_side_that_they_are_seen_from)
{
    test_write("p.csv",
               "Designator,Mid X,Mid Y,Layer,Value\nX2,3,0,Bottom,lamp\nX1,1,0,Bottom,lamp\nC1,0,0,Top,1u\n");
    assert_contains(refusal("p.csv"), "none of its 3 parts (such as C1, X1) is known for an LED");
    assert_contains(test_run("dotwick import p.csv --leds 'x*' -o a.yaml").err, "add --mirror");
    test_run_ok("dotwick import p.csv --leds lamp --mirror -o b.yaml");
    const dwk_board *board = dwk_board_load(test_load(), test_path("b.yaml"), (dwk_place){0});
    cr_assert(board->led_count == 2 && board->leds[0].x == -1 && board->leds[1].x == -3);
}

Test(placement, leds_are_known_by_their_package_and_diodes_by_their_name)
{
    test_write(
        "a.mnt",
        "POWER 0 0 0 red LED-0603\nR1 1 0 0 1k LED-0603\nU1 2 0 0 LED_driver QFN\nU2 3 0 0 x LED_RGB\n");
    cr_assert_str_eq(names_of(import_as(test_path("a.mnt"), NULL)), "POWER U2");
    test_write("b.csv", "RefDes,Name,X (mm),Y (mm)\nD1,DIODE_0805,0,0\nD2,red,1,0\n");
    cr_assert_str_eq(names_of(import_as(test_path("b.csv"), NULL)), "D2");
    test_write("c.csv", "Ref,Val,Package,PosX,PosY,Rot,Side\n");
    assert_contains(refusal("c.csv"), "c.csv:1:1: no part is listed");
}

Test(placement, a_guess_is_said_and_a_range_corrects_it)
{
    test_write("p.csv", "Designator,Mid X,Mid Y\nD1,0,0\nD10,1,0\nD11,2,0\nD100,3,0\nD9,4,0\nE10,5,0\n");
    assert_contains(test_run("dotwick import p.csv -o a.yaml").err, "narrow --leds D1..D100");
    test_run_ok("dotwick import p.csv --leds 'd9..d11, E*' -o b.yaml");
    cr_assert_str_eq(names_of(dwk_board_load(test_load(), test_path("b.yaml"), (dwk_place){0})),
                     "D9 D10 D11 E10");
}

Test(placement, a_sheet_with_wiring_stays_a_sheet)
{
    const dwk_board *board = import_as(test_write("s.csv", "ref,x,y,w\nD1,0,1,SW1-CS1\n"), "ckled2001");
    cr_assert_eq(board->leds[0].y, 1);
}

Test(placement, a_row_that_may_be_misread_is_pointed_out)
{
    test_write("cut.csv", "Ref,Val,PosX,PosY\nD1,LED,0,0\nD2,LED\nEnd of file\n");
    const char *said = test_run("dotwick import cut.csv -o a.yaml").err;
    assert_contains(said, "cut.csv:3:1: warning: this row ends before its position, so D2 is left out");
    cr_assert_null(strstr(said, "cut.csv:4"));
    test_write("p.txt", "Designator Footprint X Y Rotation Comment\nD1 LED 0603 1.5 2.5 90 red\n");
    assert_contains(test_run("dotwick import p.txt -o b.yaml").err,
                    "p.txt:2:8: warning: '0603' is taken for x");
}
