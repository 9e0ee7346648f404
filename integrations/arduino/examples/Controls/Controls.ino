// A button from pin 2 to ground acts as the key of the first LED.
// In the serial monitor: n is the next show, + and - the brightness, c another colour, o on and off.
#include <@file@_port.h>

const int button = 2;

Dotwick lights;
bool wasDown = false;

void setup()
{
    Serial.begin(115200);
    pinMode(button, INPUT_PULLUP);

    // Change the buses and the Arduino pin numbers to those that you have wired.
@wiring@
    while (lights.begin() != DWK_OK) {
        Serial.println("A bus or a pin of the board is missing from setup().");
        delay(1000);
    }
}

void obey(int letter)
{
    dwk_settings settings = dwk_player_settings(lights.player());
    if (letter == 'n') {
        settings.show = (settings.show + 1) % @NAME@_SHOW_COUNT;
    } else if (letter == '+' && settings.brightness <= 255 - 32) {
        settings.brightness += 32;
    } else if (letter == '-' && settings.brightness >= 32) {
        settings.brightness -= 32;
    } else if (letter == 'c') {
        settings.has_color = true;
        settings.hue += 32;
        settings.saturation = 255;
    } else if (letter == 'o') {
        settings.is_on = !settings.is_on;
    }
    dwk_player_apply(lights.player(), &settings);
}

void loop()
{
    if (Serial.available() > 0) {
        obey(Serial.read());
    }
    const bool isDown = digitalRead(button) == LOW;
    if (isDown && !wasDown) {
        dwk_scene_press(lights.scene(), 0);
    } else if (wasDown && !isDown) {
        dwk_scene_release(lights.scene(), 0);
    }
    wasDown = isDown;
    lights.run();
}
