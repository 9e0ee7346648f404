#pragma once

int i2c_write(const struct device *bus, const uint8_t *bytes, uint32_t size, uint16_t address);
int i2c_write_read(const struct device *bus, uint16_t address, const void *out, size_t out_size, void *in,
                   size_t in_size);
