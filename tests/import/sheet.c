#include "tests/import/common.h"

Test(sheet, a_spreadsheets_habits_give_the_same_board)
{
    const char *clean = import_as(test_write("a/s.csv", "led,name,x,y,r,g,b\n0,left,0.5,1,SW1-CS1,SW2-CS1,"
                                                        "SW3-CS1\n1,é,1.75,1,SW1-CS2,SW2-CS2,SW3-CS2\n"),
                                  NULL)
                            ->text;
    assert_contains(clean, "type: ckled2001");
    const char *saved = test_write("b/s.csv", "Panel, rev 2;;;\r\n\r\nLED;Name;X (mm);Y "
                                              "(mm);Red;Green;Blue;\r\n2;\xE9;1,75;1;sw1-cs2;SW2-CS2;SW3-CS2;"
                                              "\r\n;;;;\r\n1;\"left\"; 0,5 ;1,0;SW1-CS1;SW2-CS1;SW3-CS1\r\n");
    cr_assert_str_eq(import_as(saved, NULL)->text, clean);
}

Test(sheet, chips_take_their_type_and_address_from_columns)
{
    const dwk_board *board = import_as(
        test_write(
            "s.csv",
            "x,y,chip,type,address,w,tags\n0,0,a,an32181b,0x56,A1,bar top\n1,0,b,w2rg012rn,3,S1-OUT7B,\n"),
        NULL);
    cr_assert_eq(board->chips[0].address, 0x56);
    assert_contains(board->text, "address: 3, current: 10mA, matrix: 24x2");
    cr_assert_eq(board->leds[0].tag_count, 2);
}

Test(sheet, leds_in_millimetres_get_a_size_that_suits_their_spacing)
{
    const dwk_board *board = import_as(test_write("s.csv", "LED,x,y\nD1,0,0\nD2,19,0\nD3,38,0\n"), NULL);
    assert_at(&board->leds[1], 19, 0, 19, 19);
    cr_assert_str_eq(names_of(board), "D1 D2 D3");
}

Test(sheet, what_is_ambiguous_or_wrong_is_refused_at_its_row)
{
    static const char *const cases[][2] = {
        {"x,y,w\n0,0,A1\n", "an32183a, an32181b; name its type with --chip"},
        {"x,y\n0,5,1\n", "s.csv:2:5: the row has more cells"},
        {"x,y\n\"1,250\",1\n", "may or may not mark decimals"},
        {"x,y\n1,\n", "column 'y' is empty"},
        {"x,X,y\n", "given twice"},
        {"a,b\n1,2\n", "no header"},
        {"Lamps\nname;x;z\nA;1;2\n", "s.csv:2:1: the header has no column 'y', only name, x, z"},
        {"led,x,y\n0,0,0\n2,1,0\n", "s.csv:3:1: LED number 2"},
        {"x,y,w\n0,0,SW1-CS1\n1,0,SW1-CS1\n",
         "s.csv:3:1: LED 1 is wired to SW1-CS1 of chip u1, as LED 0 is on line 2"},
        {"x,y,type,w\n0,0,lp5861,L0-CS0\n1,0,lp5861,L1-CS0\n", "s.csv:3:1: "}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        assert_contains(refusal(test_write("s.csv", cases[i][0])), cases[i][1]);
    }
}

Test(sheet, a_boards_own_list_of_leds_imports_again)
{
    test_run_ok("dotwick list leds --board keyboard-75 > a.csv && dotwick import a.csv -o b.yaml && dotwick "
                "list leds --board b.yaml > b.csv");
    cr_assert_str_eq(test_read("a.csv", NULL), test_read("b.csv", NULL));
}

Test(sheet, each_column_is_read_in_its_own_unit)
{
    const dwk_board *board = import_as(
        test_write("s.csv", "X (mm),Y (cm),width (in),height,angle (rad),shape\n3,2,1,4,1.5707963,Circle\n"),
        NULL);
    assert_at(&board->leds[0], 3, 20, 25.4, 4);
    cr_assert(board->leds[0].rotation == 90 && board->leds[0].is_round);
}

Test(sheet, what_is_guessed_or_ignored_is_said)
{
    static const char *const cases[][2] = {
        {"x,y,shape\n0,0,rond\n", "s.csv:2:5: warning: there is no shape 'rond'"},
        {"x;y\n1.250;0\n2,5;0\n", "s.csv:2:1: warning: the point in this number"},
        {"x;y\n2.5;0\n0;1,250\n", "s.csv:3:3: warning: the comma in this number"},
        {"x,y,chip\n0,0,left\n", "s.csv:2:1: warning: the sheet names chips but no dots"}};
    for (size_t i = 0; i < DWK_COUNT(cases); i++) {
        test_write("s.csv", cases[i][0]);
        assert_contains(test_run("dotwick import s.csv -o s.yaml").err, cases[i][1]);
    }
    test_write("s.csv", "x;y;shape\n1,250;2,5;rectangle\n");
    cr_assert_str_empty(test_run("dotwick import s.csv -o s.yaml").err);
}
