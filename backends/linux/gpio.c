/* Output pins through the GPIO character device, version 2 (Linux 5.10 and later). */
#include "backends/linux/parts.h"

#include <errno.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

const char *dwk_linux_add_pin(dwk_linux *buses, uint8_t pin, const char *device, uint32_t line,
                              bool starts_high)
{
    int chip;
    const char *problem =
        dwk_linux_open(buses, device, "find the GPIO chip with 'gpiodetect'", "gpio", &chip);
    if (problem) {
        return problem;
    }
    struct gpio_v2_line_request request = {
        .offsets = {line},
        .num_lines = 1,
        .consumer = "dotwick",
        .config = {.flags = GPIO_V2_LINE_FLAG_OUTPUT,
                   .num_attrs = 1,
                   .attrs = {{.attr = {.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = starts_high},
                              .mask = 1}}}};
    const int error = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) < 0 ? errno : 0;
    close(chip);
    if (error == ENOTTY) {
        return dwk_linux_problem(buses, "%s is not a GPIO chip; name one like /dev/gpiochip0", device);
    }
    if (error) {
        return dwk_linux_problem(buses, "line %u of %s cannot be had (%s); %s", (unsigned)line, device,
                                 strerror(error),
                                 error == EBUSY ? "see with 'gpioinfo' who uses it, or choose another"
                                                : "check its number with 'gpioinfo'");
    }
    buses->pins[pin].file = request.fd;
    return NULL;
}

bool dwk_linux_set_pin(dwk_linux *buses, uint8_t pin, bool high)
{
    struct gpio_v2_line_values values = {.bits = high, .mask = 1};
    if (ioctl(buses->pins[pin].file, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) < 0) {
        buses->pins[pin].error = errno;
        return false;
    }
    return true;
}
