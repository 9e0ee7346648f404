/* What `check` makes of chips that are driven wrongly. */
#include "preview/survey.h"
#include "tests/support/support.h"

static const dwk_project *load_board(const char *chip)
{
    const char *text = dwk_format(
        test_load(),
        "version: 1\nbuses: [{name: b, type: i2c}]\nchips: [{name: u, %s}]\nleds: [{grid: 3x1, dots: w}]\n",
        chip);
    return dwk_project_load(test_load(), &(dwk_project_request){.board = test_write("b.yaml", text)});
}

/* The messages for a wiring that was compiled for another chip than the one fitted. */
static const char *survey_of(const char *compiled, const char *fitted)
{
    dwk_project project = *load_board(compiled);
    dwk_survey survey;
    cr_assert(dwk_survey_take(test_load(), &(dwk_timeline_setup){.project = &project}, 0, &survey));
    project.board = load_board(fitted)->board;
    cr_assert(!dwk_survey_take(test_load(), &(dwk_timeline_setup){.project = &project}, 0, &survey));
    return test_messages(test_load());
}

Test(survey, a_complaint_of_an_emulated_chip_is_an_error)
{
    assert_contains(survey_of("type: an32181b, address: 0x54, current: 8mA, burst: true",
                              "type: an32181b, address: 0x54, current: 8mA"),
                    "b.yaml:3:9: the emulated an32181b 'u' complains: bit 7 of the register address");
}

Test(survey, a_dot_above_its_current_is_an_error)
{
    assert_contains(survey_of("type: lp5860, address: 0x40, current: 10mA",
                              "type: lp5860t, address: 0x40, current: 10mA"),
                    "L0-CS0 gets 25 mA, not 10 mA");
}
