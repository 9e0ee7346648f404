/* Plays the shows of @file@.h through Wire and SPI. */
#ifndef DOTWICK_PORT_@NAME@_H
#define DOTWICK_PORT_@NAME@_H

#include "@file@.h"

#include <Arduino.h>
#include <SPI.h>
#include <Wire.h>

/* It holds the player's memory, so make it a global. */
class Dotwick {
public:
    /* Before begin(), say where each bus and pin of the board file is. `select` is a chip's `select` there.
     * `gpio` is an Arduino pin number; a WS2812 chain needs none, nor does a chip with a `select_pin`. */
    void useWire(uint8_t bus, TwoWire &wire);
    void useSpi(uint8_t bus, uint8_t select, SPIClass &spi, int gpio = -1);
    void usePin(uint8_t pin, int gpio);

    /* Starts the buses and the first show. DWK_ERROR_ARGUMENT means that a bus or a pin was left out. */
    dwk_status begin();

    /* Does one short step; call it from loop(). Returns the milliseconds until it has more to do. */
    uint32_t run();

    /* For the calls of dotwick.h, once begin() has succeeded. */
    dwk_player *player() const { return player_; }
    dwk_scene *scene() const { return dwk_player_scene(player_); }

private:
    static constexpr int linkCount = @link_count@, pinCount = @pin_count@;

    struct Link {
        TwoWire *wire = nullptr;
        SPIClass *spi = nullptr;
        int gpio = -1;
    };
    struct Pin {
        int gpio = -1;
    };

    bool isWired();
    void setSelected(int link, bool isSelected);
    void sendOnSpi(int link, const dwk_transfer &transfer);
    static dwk_status send(void *context, const dwk_transfer *transfer);
    static void setPin(void *context, uint8_t pin, bool high);

    Link links_[linkCount];
    Pin pins_[pinCount + 1];
    dwk_player *player_ = nullptr;
    uint8_t spiBytes_[@spi_bytes@] = {}; /* SPI.transfer() overwrites what it sends */
    alignas(8) uint8_t memory_[@NAME@_PLAYER_BYTES] = {};
};

#endif
