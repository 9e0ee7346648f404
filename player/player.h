/* What the compiler needs to know of the player, to state its memory. */
#ifndef DWK_PLAYER_PLAYER_H
#define DWK_PLAYER_PLAYER_H

/* An upper bound on its struct for any pointer size. The output's memory follows, then the scene's. */
#define DWK_PLAYER_BYTES 56U
#define DWK_PLAYER_POINTERS 6U

#endif
