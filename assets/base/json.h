/* JSON as people keep it, read by jansson into a tree whose nodes know their places. */
#ifndef DWK_ASSETS_JSON_H
#define DWK_ASSETS_JSON_H

#include "assets/base/yaml.h"

#define DWK_JSON_MAX_BYTES (16U << 20)

/* It takes comments, trailing and missing commas, keys without quotes, single quotes, and a backslash before
 * any character. The result is a list of the file's top values, since KLE's raw data has several; NULL after
 * an error. A null is an empty scalar. */
const dwk_yaml *dwk_json_read(dwk_load *load, const char *path, dwk_place named_at);
const dwk_yaml *dwk_json_parse(dwk_load *load, const char *text, const char *file, uint32_t most_values);

#endif
