#pragma once

#include <stdint.h>

typedef int16_t i2c_status_t;

#define I2C_STATUS_SUCCESS 0
#define i2c_init() (void)0
#define i2c_read_register(address, reg, data, size, timeout_ms) (-1)

i2c_status_t i2c_transmit(uint8_t address, const uint8_t *data, uint16_t size, uint16_t timeout_ms);
