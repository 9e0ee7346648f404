/* Finds and reads a QMK keyboard's files. */
#include "assets/import/qmk_chips.h"

#include "assets/base/file.h"
#include "assets/base/json.h"
#include "assets/base/value.h"

#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* What QMK's own headers define, as far as keyboards' tables use it. */
static const char prelude[] = "#define NO_LED 255\n"
                              "#define LED_FLAG_NONE 0\n"
                              "#define LED_FLAG_MODIFIER 1\n"
                              "#define LED_FLAG_UNDERGLOW 2\n"
                              "#define LED_FLAG_KEYLIGHT 4\n"
                              "#define LED_FLAG_INDICATOR 8\n"
                              "#define LED_FLAG_ALL 255\n"
                              "#define WS2812_BYTE_ORDER_RGB 0\n"
                              "#define WS2812_BYTE_ORDER_GRB 1\n"
                              "#define WS2812_BYTE_ORDER_BGR 2\n"
                              "#define AW20216S_CONFIGURATION_SWSEL_1_12 0xB0\n"
                              "#define AW20216S_CONFIGURATION_CHIPEN 1\n";

const dwk_yaml *dwk_qmk_info(const dwk_qmk *qmk, const char *section, const char *key)
{
    const dwk_yaml *found = NULL;
    for (size_t i = 0; i < qmk->info_count && !found; i++) {
        found = dwk_yaml_get(section ? dwk_yaml_get(qmk->infos[i], section) : qmk->infos[i], key);
    }
    return found;
}

int dwk_qmk_number(const dwk_qmk *qmk, const dwk_yaml *node, int min, int max, int fallback)
{
    return (int)dwk_yaml_number(qmk->draft->load, node, DWK_UNIT_INTEGER, min, max, fallback);
}

const dwk_yaml *dwk_qmk_layout(const dwk_qmk *qmk, const char *name)
{
    const dwk_yaml *alias = dwk_qmk_info(qmk, "layout_aliases", name);
    const dwk_yaml *keys = dwk_yaml_get(dwk_qmk_info(qmk, "layouts", alias ? alias->text : name), "layout");
    return keys && keys->kind == DWK_YAML_LIST ? keys : NULL;
}

static const char *inside(dwk_load *load, const char *folder, const char *name)
{
    return dwk_format(load, "%s/%s", folder, name);
}

static bool has_file(dwk_load *load, const char *folder, const char *name)
{
    return access(inside(load, folder, name), F_OK) == 0;
}

static bool has_qmk_file(dwk_load *load, const char *folder)
{
    return has_file(load, folder, "keyboard.json") || has_file(load, folder, "info.json") ||
           has_file(load, folder, "config.h") || has_file(load, folder, "rules.mk");
}

/* The sorted paths in `folder` that match `pattern`. */
static const char **match(dwk_load *load, const char *folder, const char *pattern, size_t *count)
{
    char *escaped = dwk_alloc(load, strlen(folder) + 1, 2);
    for (size_t i = 0, length = 0; folder[i]; i++) {
        escaped[length] = '\\';
        length += strchr("\\*?[", folder[i]) != NULL;
        escaped[length++] = folder[i];
    }
    glob_t found = {0};
    *count = glob(inside(load, escaped, pattern), GLOB_BRACE, NULL, &found) == 0 ? found.gl_pathc : 0;
    const char **paths = dwk_alloc(load, *count, sizeof *paths);
    for (size_t i = 0; i < *count; i++) {
        paths[i] = dwk_format(load, "%s", found.gl_pathv[i]);
    }
    globfree(&found);
    return paths;
}

/* Up to "keyboards"; in a copy taken out of QMK's tree, for as long as the folders hold QMK's files. */
static void find_folders(dwk_qmk *qmk, const char *folder)
{
    dwk_load *load = qmk->draft->load;
    char *real = realpath(folder, NULL);
    const char *full = dwk_format(load, "%s", real ? real : folder), *top = NULL;
    free(real);
    for (const char *at = full; (at = strstr(at, "/keyboards/")) != NULL; at++) {
        top = at + strlen("/keyboards/");
    }
    const char *path = full, *slash = strrchr(full, '/');
    while (slash && qmk->folder_count < DWK_QMK_MAX_FOLDERS) {
        qmk->folders[qmk->folder_count++] = path;
        qmk->draft->name = slash + 1;
        path = dwk_format(load, "%.*s", (int)(slash - full), full);
        const bool is_top = top ? slash + 1 == top : !has_qmk_file(load, path);
        slash = is_top ? NULL : memrchr(full, '/', (size_t)(slash - full));
    }
}

/* Some versions of the SNLED27351 driver translate the older names, so its source decides, if that is at
 * hand. */
bool dwk_qmk_driver_reads(const dwk_qmk *qmk, const char *macro)
{
    dwk_load *load = qmk->draft->load;
    size_t count = 0;
    const char **paths = qmk->folder_count ? match(load, qmk->folders[qmk->folder_count - 1],
                                                   "../../drivers/led/snled27351*.[ch]", &count)
                                           : NULL;
    for (size_t i = 0; i < count; i++) {
        const char *text = dwk_file_text_within(load, paths[i], (dwk_place){0}, DWK_IMPORT_MAX_BYTES);
        for (const char *at = text; at && (at = strstr(at, macro)) != NULL; at++) {
            if (at != text && at[-1] != '_' && !isalnum((unsigned char)at[-1])) {
                return true;
            }
        }
    }
    return qmk->has_old_table;
}

/* A folder above several builds has no LEDs of its own to import. */
static bool check_is_build(const dwk_qmk *qmk, const char *folder)
{
    dwk_load *load = qmk->draft->load;
    size_t count;
    const char **builds = match(load, folder, "{*,*/*,*/*/*}/{keyboard,info}.json", &count);
    if (count && !has_file(load, folder, "keyboard.json")) {
        size_t example = 0;
        while (example + 1 < count && !dwk_path_is(builds[example], "keyboard.json")) {
            example++;
        }
        dwk_error(load, (dwk_place){.file = folder},
                  "this folder is above a keyboard's builds; name one of them, such as %.*s",
                  (int)(strrchr(builds[example], '/') - builds[example]), builds[example]);
        return false;
    }
    if (!has_qmk_file(load, folder)) {
        dwk_error(load, (dwk_place){.file = folder},
                  "this folder has no keyboard.json, info.json or config.h; name a QMK keyboard's folder");
        return false;
    }
    return true;
}

static void read_info(dwk_qmk *qmk, const char *folder, const char *name)
{
    dwk_load *load = qmk->draft->load;
    const dwk_yaml *top =
        has_file(load, folder, name) ? dwk_json_read(load, inside(load, folder, name), (dwk_place){0}) : NULL;
    if (top && top->count && dwk_yaml_expect(load, top->items[0], DWK_YAML_MAP, name)) {
        qmk->infos[qmk->info_count++] = top->items[0];
    }
}

/* A variable of rules.mk, where older keyboards set what newer ones have in the JSON. */
static const char *rule(const dwk_qmk *qmk, const char *variable)
{
    dwk_load *load = qmk->draft->load;
    const char *value = NULL;
    for (size_t i = 0; i < qmk->folder_count && !value; i++) {
        const char *path = inside(load, qmk->folders[i], "rules.mk");
        char *text = access(path, F_OK) == 0
                         ? dwk_file_text_within(load, path, (dwk_place){0}, DWK_IMPORT_MAX_BYTES)
                         : NULL;
        while (text) {
            char *rest = NULL;
            const char *name = strtok_r(strsep(&text, "\n"), " \t:?=", &rest);
            value = name && strcasecmp(name, variable) == 0 ? strtok_r(NULL, " \t:?=#", &rest) : value;
        }
    }
    return value;
}

const char *dwk_qmk_setting(const dwk_qmk *qmk, const char *section, const char *key, const char *variable)
{
    const char *value = rule(qmk, variable);
    const dwk_yaml *node = dwk_qmk_info(qmk, section, key);
    return value ? value : node ? node->text : "";
}

static bool is_enabled(const dwk_qmk *qmk, const char *feature)
{
    const char *value =
        dwk_qmk_setting(qmk, "features", feature, dwk_format(qmk->draft->load, "%s_enable", feature));
    return strcmp(value, "true") == 0 || strcmp(value, "yes") == 0;
}

static const char *driver_of(const dwk_qmk *qmk, const char *feature)
{
    return dwk_qmk_setting(qmk, feature, "driver", dwk_format(qmk->draft->load, "%s_driver", feature));
}

/* The headers from the top folder down; then the sources, so that the keyboard's own tables come last. */
static void read_sources(dwk_qmk *qmk, bool is_mono)
{
    dwk_load *load = qmk->draft->load;
    dwk_c_source *source = &qmk->source;
    dwk_c_read_text(source, prelude, "QMK");
    dwk_c_read_text(source, is_mono ? "#define LED_MATRIX_ENABLE 1" : "#define RGB_MATRIX_ENABLE 1", "QMK");
    for (size_t i = qmk->folder_count; i-- > 0;) {
        dwk_c_read(source, inside(load, qmk->folders[i], "config.h"));
    }
    for (size_t i = 0; i < qmk->folder_count; i++) {
        dwk_c_read(source, inside(load, qmk->folders[i], "post_config.h"));
    }
    for (size_t i = qmk->folder_count; i-- > 0;) {
        dwk_c_read(source, dwk_format(load, "%s%s.h", qmk->folders[i], strrchr(qmk->folders[i], '/')));
    }
    for (size_t i = qmk->folder_count; i-- > 0;) {
        const char *own = dwk_format(load, "%s%s.c", qmk->folders[i], strrchr(qmk->folders[i], '/'));
        size_t count;
        const char **paths = match(load, qmk->folders[i], "*.c", &count);
        for (size_t k = 0; k < count; k++) {
            if (strcmp(paths[k], own) != 0) {
                dwk_c_read(source, paths[k]);
            }
        }
        dwk_c_read(source, own);
    }
}

static const dwk_yaml *find_table(dwk_qmk *qmk, const dwk_qmk_chip *chip)
{
    const dwk_yaml *table =
        dwk_c_initializer(&qmk->source, dwk_format(qmk->draft->load, "g_%s_leds", chip->driver));
    qmk->has_old_table = table == NULL;
    return table ? table : dwk_c_initializer(&qmk->source, chip->old_table);
}

/* A cap on the brightness is all that keeps many keyboards within what USB gives. */
static void warn_of_cap(dwk_qmk *qmk)
{
    const dwk_yaml *cap =
        dwk_c_macro_value(&qmk->source, *qmk->feature == 'r' ? "RGB_MATRIX_MAXIMUM_BRIGHTNESS"
                                                             : "LED_MATRIX_MAXIMUM_BRIGHTNESS");
    cap = cap ? cap : dwk_qmk_info(qmk, qmk->feature, "max_brightness");
    double value = UINT8_MAX;
    if (cap && dwk_parse_number(cap->text, DWK_UNIT_INTEGER, &value) && value < UINT8_MAX) {
        dwk_warn(qmk->draft->load, cap->place,
                 "the firmware caps the brightness at %.0f of 255, and a board file has no cap; outside QMK, "
                 "add a "
                 "'current_limit' that the supply can give",
                 value);
    }
}

/* A keyboard with a driver of its own may still have an SNLED27351's table. --chip and --bus wire any other
 * anew. */
static void wire(dwk_qmk *qmk)
{
    dwk_load *load = qmk->draft->load;
    const dwk_import_request *request = qmk->draft->request;
    const dwk_place place = {.file = request->path};
    const char *driver = driver_of(qmk, qmk->feature);
    const dwk_qmk_chip *const snled = dwk_qmk_chip_find("snled27351"), *chip = dwk_qmk_chip_find(driver);
    const bool is_chain = strcasecmp(driver, "ws2812") == 0;
    const dwk_yaml *table = find_table(qmk, snled);
    if (table) {
        dwk_qmk_wire(qmk, snled, table);
    } else if (chip != snled && request->chip &&
               (request->chip != dwk_chip_type_find(driver) || request->bus != DWK_IMPORT_USUAL_BUS)) {
        return;
    } else if (is_chain) {
        dwk_qmk_wire_chain(qmk);
    } else if (chip && (table = find_table(qmk, chip)) != NULL) {
        dwk_qmk_wire(qmk, chip, table);
    } else if (chip) {
        dwk_warn(load, place,
                 "its C files have no table g_%s_leds, so only positions are imported; give the "
                 "keyboard's whole folder",
                 chip->driver);
    } else if (*driver && !request->chip) {
        dwk_warn(load, place,
                 "its LED driver is '%.40s', which Dotwick does not drive, so only positions are imported; "
                 "--chip wires them to one that it does",
                 driver);
    }
    if (qmk->draft->chip_count != 0) {
        warn_of_cap(qmk);
    }
}

void dwk_import_qmk(dwk_import_draft *draft, const char *folder, const dwk_yaml *lone_info)
{
    dwk_load *load = draft->load;
    const size_t errors = load->error_count;
    dwk_qmk qmk = {
        .draft = draft, .infos = {lone_info}, .info_count = lone_info != NULL, .source = {.load = load}};
    draft->source = "a QMK keyboard";
    if (folder && !check_is_build(&qmk, folder)) {
        return;
    }
    if (folder) {
        find_folders(&qmk, folder);
    }
    for (size_t i = 0; i < qmk.folder_count; i++) {
        read_info(&qmk, qmk.folders[i], "keyboard.json");
        read_info(&qmk, qmk.folders[i], "info.json");
    }
    const bool is_mono =
        is_enabled(&qmk, "led_matrix") || (!is_enabled(&qmk, "rgb_matrix") && *driver_of(&qmk, "led_matrix"));
    qmk.feature = is_mono ? "led_matrix" : "rgb_matrix";
    read_sources(&qmk, is_mono);
    if (draft->request->refuses_avr && dwk_qmk_is_avr(&qmk)) {
        dwk_error(load, (dwk_place){.file = folder},
                  "this keyboard has an 8-bit AVR, and Dotwick needs a 32-bit processor; its shows can only "
                  "be previewed");
    }
    if (load->error_count == errors) {
        dwk_qmk_add_leds(&qmk);
    }
    if (load->error_count == errors) {
        wire(&qmk);
    }
}
