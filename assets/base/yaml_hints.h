/* The traps of YAML's syntax, found in the text itself and put in a designer's words. */
#ifndef DWK_ASSETS_YAML_HINTS_H
#define DWK_ASSETS_YAML_HINTS_H

#include "assets/base/load.h"

#include <yaml.h>

/* A copy of `text` in which an unquoted #ff8000 (reported here) and the commas of rgb(1, 2, 3) are
 * masked, so that libyaml keeps each as one scalar. No line or column moves. */
char *dwk_yaml_mask(dwk_load *load, const char *text, const char *file);

/* Undoes that within one unquoted scalar. `had_colors` is whether masking reported anything. */
void dwk_yaml_unmask(char *scalar, bool had_colors);

void dwk_yaml_explain(dwk_load *load, const yaml_parser_t *parser, const char *text, const char *file);

#endif
