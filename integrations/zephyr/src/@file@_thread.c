#include "@file@_port.h"

#include <errno.h>
#include <zephyr/init.h>
#include <zephyr/kernel.h>

static K_MUTEX_DEFINE(lock);
static K_SEM_DEFINE(wake, 0, 1);
static dwk_player *player;

dwk_player *@name@_lock(void)
{
    if (player != NULL) {
        k_mutex_lock(&lock, K_FOREVER);
    }
    return player;
}

void @name@_unlock(void)
{
    k_mutex_unlock(&lock);
    k_sem_give(&wake);
}

/* This runs before main(), and before the thread. */
static int open_player(void)
{
    alignas(8) static uint8_t memory[@NAME@_PLAYER_BYTES];
    const int error = @name@_port_init();
    if (error != 0) {
        return error;
    }
    const dwk_status status =
        dwk_player_open(&player, &@name@_program, &@name@_port, memory, sizeof memory, k_uptime_get_32());
    return status == DWK_OK ? 0 : -EINVAL;
}

SYS_INIT(open_player, APPLICATION, CONFIG_APPLICATION_INIT_PRIORITY);

static void play(void *first, void *second, void *third)
{
    (void)first, (void)second, (void)third;
    const uint32_t day_ms = 86400000; /* the player must see its clock before that wraps */
    while (@name@_lock() != NULL) {
        const uint32_t idle_ms = dwk_player_run(player, k_uptime_get_32(), CONFIG_DOTWICK_BUDGET);
        k_mutex_unlock(&lock);
        k_sem_take(&wake, K_MSEC(MIN(idle_ms, day_ms)));
    }
}

K_THREAD_DEFINE(dotwick_thread, CONFIG_DOTWICK_STACK_SIZE, play, NULL, NULL, NULL, CONFIG_DOTWICK_PRIORITY, 0, 0);
