/* The declarations that the module uses, so that a compiler can check its C. This is not Zephyr. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(array)[0])
#define MIN(a, b) ((a) < (b) ? (a) : (b))

struct device;
bool device_is_ready(const struct device *device);

/* The test declares a device for each label and property of the overlay. */
#define DT_NODELABEL(label) label
#define DEVICE_DT_GET(node) (&(node))
