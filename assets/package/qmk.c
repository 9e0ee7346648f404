/* The QMK target is a community module, in which each show is one of RGB Matrix's modes. */
#include "assets/package/package.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MOST_MODES 63U /* QMK stores the mode in 6 bits, and 0 is none */
#define MOST_LEDS 255U

/* The folder's own name, of which QMK makes the names of the module's hooks. */
static const char *module_name(dwk_package *package)
{
    char *real = realpath(package->folder, NULL);
    char *path = dwk_format(package->load, "%s", real != NULL ? real : package->folder);
    free(real);
    for (size_t length = strlen(path); length != 0 && path[length - 1] == '/'; length--) {
        path[length - 1] = '\0';
    }
    const char *name = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    const char *letter = name;
    while (isalnum((unsigned char)*letter) || *letter == '_') {
        letter++;
    }
    if (*letter != '\0' || letter == name) {
        dwk_error(package->load, (dwk_place){.file = package->folder},
                  "QMK makes C names of a module's folder; name it with only letters, digits and '_'");
    }
    return name;
}

/* The first show has the one mode that QMK always keeps. */
static void add_modes(dwk_package *package)
{
    dwk_load *load = package->load;
    const char *modes = "", *functions = "";
    for (size_t show = 1; show < package->bundle->show_count; show++) {
        modes = dwk_format(load, "%sRGB_MATRIX_EFFECT(DOTWICK_SHOW_%zu)\n", modes, show);
        functions =
            dwk_format(load, "%sstatic bool DOTWICK_SHOW_%zu(effect_params_t *params) { return false; }\n",
                       functions, show);
    }
    dwk_package_add(
        package, "rgb_matrix_module.inc",
        dwk_format(load,
                   "/* A mode for each show after the first. They paint nothing: the player does. */\n"
                   "%s#ifdef RGB_MATRIX_CUSTOM_EFFECT_IMPLS\n%s#endif\n",
                   modes, functions));
}

void dwk_package_qmk(dwk_package *package)
{
    dwk_load *load = package->load;
    const dwk_bundle *bundle = package->bundle;
    const dwk_board *board = package->board;
    if (bundle->show_count > MOST_MODES) {
        dwk_error(load, (dwk_place){.file = package->folder},
                  "QMK can choose among %u shows, and these are %zu; leave some out", MOST_MODES,
                  bundle->show_count);
    }
    if (board->led_count > MOST_LEDS) {
        dwk_error(load, (dwk_place){.file = board->file},
                  "QMK has at most %u LEDs, and this board has %zu; give the keyboard's folder with --board",
                  MOST_LEDS, board->led_count);
    }
    const char *shows = "";
    for (size_t show = 0; show < bundle->show_count; show++) {
        shows = dwk_format(load, "%s%zu. %s\n", shows, show + 1, bundle->projects[show].name);
    }
    dwk_package_set(package, "module", module_name(package));
    dwk_package_set(package, "board", board->name);
    dwk_package_set(package, "shows", shows);
    dwk_package_set(package, "output", dwk_board_is_on_one_i2c_bus(board) ? "yes" : "no");
    add_modes(package);
}
