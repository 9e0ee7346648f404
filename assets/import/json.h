/* JSON as people keep it, read by jansson into a tree whose nodes know their places. */
#ifndef DWK_ASSETS_IMPORT_JSON_H
#define DWK_ASSETS_IMPORT_JSON_H

#include "assets/base/yaml.h"

#define DWK_IMPORT_MAX_BYTES (16U << 20)

/* It takes comments, trailing and missing commas, and keys without quotes. The result is a list of the
 * file's top values, since KLE's raw data has several; NULL after an error. A null is an empty scalar. */
const dwk_yaml *dwk_json_read(dwk_load *load, const char *path);

#endif
