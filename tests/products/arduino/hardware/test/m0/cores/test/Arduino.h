/* Just enough of an Arduino to run a sketch, and print its traffic as a trace. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define LOW 0
#define HIGH 1
#define OUTPUT 1
#define INPUT_PULLUP 2

void setup();
void loop();
uint32_t millis();
void delay(uint32_t ms);
void pinMode(int pin, int mode);
void digitalWrite(int pin, int level);
int digitalRead(int pin);

struct SerialPort {
    void begin(uint32_t baud);
    void println(const char *text);
    int available();
    int read();
};
extern SerialPort Serial;
