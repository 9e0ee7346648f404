#pragma once

#include <Arduino.h>

struct TwoWire {
    void begin();
    void setClock(uint32_t hz);
    void beginTransmission(uint8_t address);
    size_t write(const uint8_t *bytes, size_t size);
    uint8_t endTransmission(bool stop);
    uint8_t requestFrom(uint8_t address, size_t size);
    int read();
};
extern TwoWire Wire;
