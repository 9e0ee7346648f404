/* Runs a sketch for 100 ms. The board's one bus is `main`. Its selects are the Arduino's pins 3 and up, if
 * SELECTS counts any, and the next pin is `sync`. With STRIP, SPI is read as a WS2812 would. */
#include "../../libraries/SPI/SPI.h"
#include "../../libraries/Wire/Wire.h"

#include <stdio.h>
#include <stdlib.h>

#ifndef SELECTS
#define SELECTS 0
#endif
#ifndef SELECTED
#define SELECTED LOW
#endif

SerialPort Serial;
TwoWire Wire;
SPIClass SPI;

static uint32_t now_ms;
static size_t wire_room;
static int selected = -1;
static bool is_output[16], has_begun, is_sending;

static void require(bool is_so)
{
    if (!is_so) {
        exit(1);
    }
}

int main()
{
    setup();
    for (; now_ms < 100; now_ms++) {
        for (int i = 0; i < 500; i++) {
            loop();
        }
        printf("wait 1000\n");
    }
    printf("frame 0\n");
}

uint32_t millis()
{
    return now_ms;
}
void delay(uint32_t ms)
{
    now_ms += ms;
}
void pinMode(int pin, int mode)
{
    is_output[pin] = mode == OUTPUT;
}
int digitalRead(int)
{
    return HIGH;
}

void digitalWrite(int pin, int level)
{
    require(is_output[pin]);
    if (pin == 3 + SELECTS) {
        printf("pin sync %d\n", level);
    } else if (level == SELECTED) {
        require(selected < 0);
        selected = pin - 3;
    } else if (selected == pin - 3) {
        selected = -1;
    }
}

void SerialPort::begin(uint32_t)
{
}
void SerialPort::println(const char *)
{
    require(false);
}
int SerialPort::available()
{
    return 0;
}
int SerialPort::read()
{
    return -1;
}

void TwoWire::begin()
{
    has_begun = true;
}
void TwoWire::setClock(uint32_t)
{
    require(has_begun);
}
uint8_t TwoWire::requestFrom(uint8_t, size_t size)
{
    return static_cast<uint8_t>(size);
}
int TwoWire::read()
{
    return 0;
}

void TwoWire::beginTransmission(uint8_t address)
{
    wire_room = 32;
    printf("i2c main %02x w", address);
}

size_t TwoWire::write(const uint8_t *bytes, size_t size)
{
    require(size <= wire_room);
    wire_room -= size;
    for (size_t i = 0; i < size; i++) {
        printf(" %02x", bytes[i]);
    }
    return size;
}

uint8_t TwoWire::endTransmission(bool)
{
    printf("\n");
    return 0;
}

SPISettings::SPISettings(uint32_t, int, int)
{
}
void SPIClass::begin()
{
    has_begun = true;
}
void SPIClass::beginTransaction(SPISettings)
{
    require(has_begun);
}

void SPIClass::transfer(void *data, size_t size)
{
    uint8_t *bytes = static_cast<uint8_t *>(data);
    require(SELECTS == 0 || selected >= 0);
#ifdef STRIP
    printf("%s", is_sending ? "" : "strip main 0 w");
    unsigned byte = 0;
    for (size_t i = 0; i < size; i++) {
        /* A clock is 125 ns. A 0 is high for 220 to 380 ns, and a 1 for 580 to 1,000. */
        const int high_ns = 125 * __builtin_clz(~(static_cast<unsigned>(bytes[i]) << 24));
        require((bytes[i] & 1) == 0 && high_ns >= 220 && (high_ns <= 380 || high_ns >= 580));
        byte = byte << 1 | (high_ns >= 580);
    }
    require(size == 8);
    printf(" %02x", byte);
#else
    if (!is_sending) {
        printf("spi main %x w", SELECTS == 0 ? 0 : selected);
    }
    for (size_t i = 0; i < size; i++) {
        printf(" %02x", bytes[i]);
        bytes[i] = 0xA5;
    }
#endif
    is_sending = true;
}

void SPIClass::endTransaction()
{
    is_sending = false;
    printf("\n");
}
