/* How Dotwick reaches this product's buses and pins. */
#ifndef DOTWICK_PORT_@NAME@_H
#define DOTWICK_PORT_@NAME@_H

#include "dotwick.h"

#ifdef __cplusplus
extern "C" {
#endif

extern const dwk_port @name@_port;

#ifdef __cplusplus
}
#endif

#endif
