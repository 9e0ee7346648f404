#pragma once

#include <Arduino.h>

#define MSBFIRST 1
#define SPI_MODE0 0

struct SPISettings {
    SPISettings(uint32_t hz, int order, int mode);
};

struct SPIClass {
    void begin();
    void beginTransaction(SPISettings settings);
    void transfer(void *bytes, size_t size);
    void endTransaction();
};
extern SPIClass SPI;
