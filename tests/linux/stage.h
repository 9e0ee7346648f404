/* Runs the command on emulated chips, through its real system calls. All devices are in the scratch folder.
 */
#ifndef DWK_TESTS_LINUX_STAGE_H
#define DWK_TESTS_LINUX_STAGE_H

#include "preview/rig.h"
#include "tests/support/support.h"

typedef struct stage {
    const dwk_board *board;
    dwk_rig *rig;
    const char *complaints;
    size_t longest_write;
} stage;

/* Writes board.yaml with one bus, the chips and the rest, and builds its rig. Pins are on lines 10 and up. */
stage *stage_build(const char *bus, const char *chips, const char *rest);

void stage_start(const char *arguments);
void stage_type(const char *text); /* on its standard input */
void stage_signal(int number);

/* Serves the command until the LED has this colour, to within one part in fifty; or until it has ended. */
void stage_await(uint32_t led, uint16_t r, uint16_t g, uint16_t b);
void stage_await_error(const char *part);
test_result stage_finish(void);

/* The same, with every device hanging from now on. */
test_result stage_abandon(void);

#endif
