/* CIE 1976 lightness, L*. Linear light and lightness both run from 0 to 65535. */
#ifndef DWK_LIGHT_LIGHTNESS_H
#define DWK_LIGHT_LIGHTNESS_H

#include <stdint.h>

uint32_t dwk_lightness_of(uint32_t linear);
uint32_t dwk_lightness_to_linear(uint32_t lightness);

#endif
