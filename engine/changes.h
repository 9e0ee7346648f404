/* What a scene tells an output about its latest picture, so that the output can skip the rest. */
#ifndef DWK_CHANGES_H
#define DWK_CHANGES_H

#include <dotwick/base.h>

struct dwk_changes {
    /* The picture that this describes. A host may copy a canvas and give the copy other colours. */
    const dwk_color *colors;

    /* Bit n % 32 of word n / 32 is clear if LED n has the colour and the exemption that it had in the
     * picture whose serial is `since`. NULL means that any LED may have changed. */
    const uint32_t *leds;
    uint32_t since;

    bool is_one_color;
};

#endif
