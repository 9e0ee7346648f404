/* The inside of a rig, shared by the files that build it, drive it and look at it. */
#ifndef DWK_PREVIEW_RIG_PARTS_H
#define DWK_PREVIEW_RIG_PARTS_H

#include "preview/rig.h"

typedef struct dwk_rig_chip {
    dwk_rig *rig;
    dwk_emulator *emulator;
    bool is_clock_source, is_at_source_rate;
    bool is_starved;                      /* of a clock; it has had its complaint */
    int32_t pins[DWK_EMULATOR_PIN_COUNT]; /* the board's pin for each, or -1 */
    /* Each cell's average current at full scale; 0 where nothing is wired. */
    double *full_average_ma;
} dwk_rig_chip;

typedef struct dwk_rig_led {
    int32_t cells[DWK_DOT_COUNT]; /* -1 where nothing is wired */
} dwk_rig_led;

struct dwk_rig {
    const dwk_board *board;
    dwk_rig_watch watch;
    dwk_rig_chip *chips;
    dwk_rig_led *leds;
    dwk_rig_load *loads;
    uint64_t time_ns;
    uint64_t complaints;
    dwk_load *load;
    dwk_rig_complaint kept[64];
    size_t kept_count;
    bool is_cut;
    uint32_t cut_after;
    int stuck_byte;   /* what every read gives, or -1 */
    uint8_t *replies; /* room for what a replayed transfer reads */
};

/* `chip` may be DWK_RIG_NO_CHIP. */
void dwk_rig_complain(dwk_rig *rig, uint32_t chip, const char *message);

#endif
