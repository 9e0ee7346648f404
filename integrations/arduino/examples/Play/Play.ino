// Plays the first show.
#include <@file@_port.h>

Dotwick lights;

void setup()
{
    // Change the buses and the Arduino pin numbers to those that you have wired.
@wiring@
    if (lights.begin() != DWK_OK) {
        Serial.begin(115200);
        for (;; delay(1000)) {
            Serial.println("A bus or a pin of the board is missing from setup().");
        }
    }
}

void loop()
{
    lights.run();
}
