#pragma once

#define GPIO_OUTPUT_INACTIVE 1U
#define GPIO_DT_SPEC_GET(node, property) \
    {                                    \
        &(property)                      \
    }

struct gpio_dt_spec {
    const struct device *port;
};

bool gpio_is_ready_dt(const struct gpio_dt_spec *spec);
int gpio_pin_configure_dt(const struct gpio_dt_spec *spec, uint32_t flags);
int gpio_pin_set_dt(const struct gpio_dt_spec *spec, int value);
