/* The send stage makes each shadow's `have` equal its `want`, in the fewest bytes and within a budget.
 *
 * A planner chooses the cells of the next transaction, the chip's driver frames them, and the port carries
 * them. One transaction is under way at a time. */
#ifndef DWK_SEND_SEND_H
#define DWK_SEND_SEND_H

#include "backends/shadow.h"

typedef enum dwk_result {
    DWK_DONE,
    DWK_SENT,    /* and there is more to do */
    DWK_WAITING, /* for a time or a latch; the other chips go on */
    DWK_FAILED,  /* see each shadow's `has_failed` */

    /* These end the flush. */
    DWK_IN_FLIGHT,
    DWK_NO_ROOM
} dwk_result;

#define DWK_MOST_BUDGET (UINT32_C(1) << 30) /* so that sums of it and cells fit a signed word */

/* The bus's `chunk` holds a header, or the bytes of `have` that one covers; then data that is no shadow's.
 * Its last byte also takes what is read. */
#define DWK_CHUNK_DATA 3U
#define DWK_CHUNK_SIZE 16U
#define DWK_CHUNK_READ (DWK_CHUNK_SIZE - 1)

/* A trip along the changes of a pass, from its shadow's `cursor` on. It may last for many flushes. */
typedef struct dwk_trip {
    uint8_t room[DWK_CHUNK_DATA]; /* the chunk's, for a header */
    uint8_t overhead;             /* of a transaction, in bytes */
    uint32_t header;              /* that the cell at `end` would have */
    uint32_t end; /* after the last change, which lets a search for the next go without a bound */
    bool only_falls;
    bool is_plain;
    uint8_t header_step; /* from one cell to the next */
} dwk_trip;

/* The bytes come first, since a Cortex-M0 reaches only 32 in one instruction. */
typedef struct dwk_bus {
    volatile int8_t status; /* of the transfer */
    bool may_fail : 1;      /* the transfer only wakes its chip */
    bool is_broadcast : 1;
    bool is_on_trip; /* until `want` changes */
    uint8_t covered; /* the bytes that its header has replaced */
    bool has_sent;   /* in this flush */
    bool needs_latch;
    bool needs_round; /* something is left that this round will not reach */
    uint8_t flush_count;
    union {
        uint8_t chunk[DWK_CHUNK_SIZE];
        dwk_trip trip;
    };
    uint32_t left;  /* of the flush's budget, which is at most DWK_MOST_BUDGET */
    uint32_t bytes; /* sent, once the flush has taken off what is left */
    dwk_transfer transfer;
    dwk_port port;
    dwk_shadow *sender; /* of a transfer that is still to be settled */
    dwk_shadows shadows;
} dwk_bus;

#define DWK_BUS_POINTERS 9U

/* bus.c: framing and transfers. */

DWK_INLINE uint32_t dwk_address_size(const dwk_shadow *shadow)
{
    return 1U - shadow->wired->chip.is_spi;
}

/* Has the driver say how to reach `access->reg`. */
DWK_INLINE void dwk_bus_address(const dwk_shadow *shadow, dwk_access *access)
{
    access->address = shadow->wired->chip.address;
    access->header_size = 0;
    access->page = 0;
    shadow->driver->address(&shadow->wired->chip, access);
}

/* Sends the next of the writes that open the access's page, and uses the access up. */
dwk_result dwk_bus_open_page(dwk_bus *bus, dwk_shadow *shadow, dwk_access *access);

/* Fills in `access`. DWK_DONE if its page is open; otherwise it takes a step toward that. */
DWK_INLINE dwk_result dwk_bus_prepare(dwk_bus *bus, dwk_shadow *shadow, dwk_access *access)
{
    dwk_bus_address(shadow, access);
    return access->page == shadow->page || access->page == 0 ? DWK_DONE
                                                             : dwk_bus_open_page(bus, shadow, access);
}

/* The bytes of a write of `count` cells, the I2C address included. */
uint32_t dwk_bus_cost(const dwk_shadow *shadow, const dwk_access *access, uint32_t count);

/* The most that one transaction may cost now. */
DWK_INLINE uint32_t dwk_bus_room(const dwk_bus *bus, const dwk_shadow *shadow)
{
    const uint32_t most = shadow->wired->max_write + dwk_address_size(shadow);
    return bus->left < most ? bus->left : most;
}

/* Fills in all of the transfer but the bytes to write. */
void dwk_bus_aim(dwk_bus *bus, const dwk_shadow *shadow, const dwk_access *access);

/* Puts a header of `bus->covered` bytes before `data`, keeping what lay there, and calls the port. */
dwk_status dwk_bus_carry(dwk_bus *bus, uint8_t *data, uint32_t count, uint32_t header);

/* Takes what the port returned. */
dwk_result dwk_bus_await(dwk_bus *bus, dwk_shadow *shadow, dwk_status status);

/* Writes `data`, which has room for a header before it; or reads one byte into the chunk. */
dwk_result dwk_bus_send(dwk_bus *bus, dwk_shadow *shadow, const dwk_access *access, uint8_t *data,
                        uint32_t count);

/* Takes the result of the transfer that is under way. */
dwk_result dwk_bus_settle(dwk_bus *bus);

/* planner.c. A `rule` is a dwk_rule; or DWK_RULES plus n, for the cells whose visible error is n or more. */

DWK_INLINE bool dwk_are_four_equal(const uint8_t *want, const uint8_t *have, uint32_t cell)
{
    return *(const dwk_any_word *)(const void *)&want[cell] ==
           *(const dwk_any_word *)(const void *)&have[cell];
}

bool dwk_is_due(const dwk_shadow *shadow, uint32_t rule, uint32_t cell);

/* About twice the L* by which a cell looks wrong. */
uint32_t dwk_visible_error(const dwk_shadow *shadow, uint32_t cell);

/* Enters cells in `have`, as they are about to be sent. */
void dwk_commit(dwk_shadow *shadow, uint32_t rule, uint32_t first, uint32_t end);

/* Sends what is due in a pass from `cursor` on. */
dwk_result dwk_send_pass(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                         uint16_t *cursor);

/* Goes on with a chip's sweep. With `only_dims` it sends only what falls, and the sweep then starts over. */
dwk_result dwk_sweep(dwk_bus *bus, dwk_shadow *shadow, bool only_dims);

/* trip.c */

bool dwk_allows_trips(const dwk_section *section, const dwk_shadow *shadow);

/* Sends the changes, or only the falls, from the shadow's cursor, which is on one, to `end`. */
dwk_result dwk_begin_trip(dwk_bus *bus, dwk_shadow *shadow, const dwk_access *access, bool only_falls,
                          uint32_t end);

/* While the bus `is_on_trip`: goes on, at less cost than the chip's sweep would. */
dwk_result dwk_go_on_trip(dwk_bus *bus, dwk_shadow *shadow);

/* A planner for another kind of framing sends one transaction, which holds the due cell at `cursor`. */
typedef struct dwk_planner {
    dwk_result (*send)(dwk_bus *bus, dwk_shadow *shadow, const dwk_pass *pass, uint32_t rule,
                       uint16_t *cursor);
} dwk_planner;

extern const dwk_planner dwk_search_planner, dwk_chain_planner;

/* Follows the shadows, on a board that needs one of those. */
typedef struct dwk_planners {
    const dwk_planner *search, *chain;
    uint16_t *scratch;   /* one more than any searched chip has cells */
    uint8_t *wire;       /* for a driver's `encode` */
    uint8_t group_tried; /* for a fill, in this round */
} dwk_planners;

#define DWK_PLANNERS_POINTERS 4U

static inline dwk_planners *dwk_planners_of(const dwk_bus *bus)
{
    return (dwk_planners *)(void *)(bus->shadows.of + bus->shadows.section->chip_count);
}

/* priority.c: on a bus that is too slow for the show, the largest visible errors go first. They run up a debt
 * that the next picture repays, so that the other cells never starve. */
typedef struct dwk_priority {
    uint8_t in_time; /* 0 when a picture was dropped; then counts those that small budgets got through */
    bool has_unsent : 1;
    bool needs_ranking : 1;
    bool owes : 1;
    uint8_t threshold; /* of an urgent error */
    uint8_t turn;      /* the chip and cell that the urgent errors have reached */
    uint16_t cursor;
    uint16_t debt; /* in bytes */
} dwk_priority;

/* Pictures in time after which cells are simply sent in order: after one that was dropped, and at first. */
#define DWK_KEEPS_UP 30U
#define DWK_KEEPS_UP_AT_FIRST 3U

/* Returns whether the picture replaces one that was not wholly sent. */
bool dwk_priority_take_picture(dwk_priority *priority);

/* Whether the order of cells may be seen. `is_sliced`: the budget may not hold a frame. */
DWK_INLINE bool dwk_priority_is_slow(const dwk_priority *priority, bool is_sliced)
{
    return priority->in_time < (is_sliced ? DWK_KEEPS_UP : 1);
}

/* A chip's turn on a slow bus: the urgent cells of all chips, and then its sweep. */
dwk_result dwk_priority_sweep(dwk_priority *priority, dwk_bus *bus, dwk_shadow *shadow);

/* When all is sent. */
void dwk_priority_rest(dwk_priority *priority, bool is_sliced);

#endif
