#include "tests/storm/storm.h"
#include "tests/support/support.h"

Test(storm, every_pair_of_chips_on_one_bus_weathers_every_kind_of_fault, .timeout = 600)
{
    storm s = {.folder = test_path("."), .seed = 12};
    for (uint32_t board = 0; board < 2 * storm_board_count(); board++) {
        cr_assert(storm_run(&s, board / 2, 80), "%s", s.failure);
    }
    cr_assert_gt(s.most_of_current, 0.999);
    cr_assert_gt(s.most_transfers, 200);
}
