/* Plays the shows of @file@.h on the buses and pins that the devicetree names. */
#ifndef DOTWICK_PORT_@NAME@_H
#define DOTWICK_PORT_@NAME@_H

#include "@file@.h"

#ifdef __cplusplus
extern "C" {
#endif

/* With CONFIG_DOTWICK_THREAD the first show starts by itself. Lock the player, from any thread, to tell it
 * something; unlocking wakes it. NULL means that a device was not ready, and needs no unlocking. */
dwk_player *@name@_lock(void);
void @name@_unlock(void);

/* Without it, call this, and open a player with the port. It returns 0 or a negative errno. */
int @name@_port_init(void);
extern const dwk_port @name@_port;

#ifdef __cplusplus
}
#endif

#endif
