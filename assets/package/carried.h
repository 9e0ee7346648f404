/* Text files that the program carries inside itself, so that what it writes is what it was built from.
 * cmake/carry.cmake makes the tables. */
#ifndef DWK_ASSETS_CARRIED_H
#define DWK_ASSETS_CARRIED_H

typedef struct dwk_carried {
    const char *path, *text;
} dwk_carried;

/* Each ends with zeros. */
extern const dwk_carried dwk_carried_core[];      /* "engine/fixed.c", and "LICENSE" */
extern const dwk_carried dwk_carried_templates[]; /* "arduino/library.json" */
extern const dwk_carried dwk_carried_effects[];   /* the user's own, with the headers beside them */
extern const dwk_carried dwk_carried_chips[];     /* likewise */

#endif
