/* A QMK keyboard's files, merged down its folders as QMK merges them. */
#ifndef DWK_ASSETS_IMPORT_QMK_H
#define DWK_ASSETS_IMPORT_QMK_H

#include "assets/import/c_source.h"
#include "assets/import/draft.h"

#define DWK_QMK_MAX_FOLDERS 8

typedef struct dwk_qmk {
    dwk_import_draft *draft;
    const char *folders[DWK_QMK_MAX_FOLDERS]; /* the keyboard's own first, then those above it */
    size_t folder_count;
    const dwk_yaml *infos[2 * DWK_QMK_MAX_FOLDERS]; /* the JSON files; an earlier one wins */
    size_t info_count;
    const char *feature; /* "rgb_matrix" or "led_matrix" */
    bool has_old_table;  /* g_ckled2001_leds */
    dwk_c_source source;
} dwk_qmk;

/* The value of `key` within the JSON's `section`, or at its top if that is NULL. */
const dwk_yaml *dwk_qmk_info(const dwk_qmk *qmk, const char *section, const char *key);

/* The same as text, unless rules.mk sets `variable`; "" if neither has it. */
const char *dwk_qmk_setting(const dwk_qmk *qmk, const char *section, const char *key, const char *variable);

/* A whole number from the JSON or from C; `fallback` for NULL, and after an error. */
int dwk_qmk_number(const dwk_qmk *qmk, const dwk_yaml *node, int min, int max, int fallback);

/* Whether the driver reads a macro by one of its older names. */
bool dwk_qmk_driver_reads(const dwk_qmk *qmk, const char *macro);

/* Adds the LEDs, with their places, names and tags, and the table from key matrix to LED. */
void dwk_qmk_add_leds(dwk_qmk *qmk);

/* The list of keys of the layout with this name or alias, or NULL. */
const dwk_yaml *dwk_qmk_layout(const dwk_qmk *qmk, const char *name);

/* The default keymap's plainest layer: a list of key names ("" for none), whose text names its layout. */
const dwk_yaml *dwk_qmk_key_names(dwk_qmk *qmk);

#endif
