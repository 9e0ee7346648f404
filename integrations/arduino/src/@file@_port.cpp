#include "@file@_port.h"

#include <string.h>

namespace {

enum class Kind : uint8_t {
    I2c,
    Spi,
    Waveform, /* a WS2812 chain on an `spi` bus: the core makes its waveform */
    Strip     /* one on a `strip` bus: sendStrip() does */
};

/* An I2C bus, or one select of an SPI bus, as the board file has it. */
struct BoardLink {
    Kind kind;
    uint8_t bus, select;
    int16_t selectPin;
    bool isSelectHigh;
    uint32_t hz;
};

const BoardLink boardLinks[] = {
@links@};

/* The most bytes in one step, and so in one transfer. On I2C it must fit the smallest Wire's buffer. */
const uint32_t budget = @budget@;

int findLink(uint8_t bus, uint8_t select)
{
    for (const BoardLink &link : boardLinks) {
        if (link.bus == bus && (link.kind == Kind::I2c || link.select == select)) {
            return static_cast<int>(&link - boardLinks);
        }
    }
    return -1;
}

bool sendOnWire(TwoWire &wire, const dwk_transfer &transfer)
{
    wire.beginTransmission(transfer.address);
    const bool isWhole = wire.write(transfer.write, transfer.write_size) == transfer.write_size;
    if (wire.endTransmission(transfer.read_size == 0 || !isWhole) != 0 || !isWhole) {
        return false;
    }
    if (transfer.read_size != 0 &&
        wire.requestFrom(transfer.address, static_cast<uint8_t>(transfer.read_size)) != transfer.read_size) {
        return false;
    }
    for (size_t i = 0; i < transfer.read_size; i++) {
        transfer.read[i] = static_cast<uint8_t>(wire.read());
    }
    return true;
}

/* Each bit becomes one byte that ends low, so a pause between bytes only makes a low longer. At 8 MHz a 0 is
 * high for 250 ns and a 1 for 750; at 6 MHz, for 333 and 1,000. */
void sendStrip(SPIClass &spi, const dwk_transfer &transfer)
{
    for (size_t i = 0; i < transfer.write_size; i++) {
        uint8_t bits[8];
        for (int bit = 0; bit < 8; bit++) {
            bits[bit] = (transfer.write[i] << bit & 0x80) != 0 ? 0xFC : 0xC0;
        }
        spi.transfer(bits, sizeof bits);
    }
}

} // namespace

void Dotwick::useWire(uint8_t bus, TwoWire &wire)
{
    const int link = findLink(bus, 0);
    if (link >= 0 && boardLinks[link].kind == Kind::I2c) {
        links_[link].wire = &wire;
    }
}

void Dotwick::useSpi(uint8_t bus, uint8_t select, SPIClass &spi, int gpio)
{
    const int link = findLink(bus, select);
    if (link >= 0 && boardLinks[link].kind != Kind::I2c) {
        links_[link].spi = &spi;
        links_[link].gpio = gpio;
    }
}

void Dotwick::usePin(uint8_t pin, int gpio)
{
    if (static_cast<int>(pin) + 1 <= pinCount) {
        pins_[pin].gpio = gpio;
    }
}

bool Dotwick::isWired()
{
    for (int i = 0; i < pinCount; i++) {
        if (pins_[i].gpio < 0) {
            return false;
        }
    }
    for (int i = 0; i < linkCount; i++) {
        Link &link = links_[i];
        if (boardLinks[i].selectPin >= 0) {
            link.gpio = pins_[boardLinks[i].selectPin].gpio;
        }
        if ((link.wire == nullptr && link.spi == nullptr) || (boardLinks[i].kind == Kind::Spi && link.gpio < 0)) {
            return false;
        }
    }
    return true;
}

dwk_status Dotwick::begin()
{
    if (!isWired()) {
        return DWK_ERROR_ARGUMENT;
    }
    for (int i = 0; i < pinCount; i++) {
        pinMode(pins_[i].gpio, OUTPUT);
    }
    for (int i = 0; i < linkCount; i++) {
        if (links_[i].gpio >= 0) {
            pinMode(links_[i].gpio, OUTPUT);
            setSelected(i, false);
        }
        if (links_[i].wire != nullptr) {
            links_[i].wire->begin();
            links_[i].wire->setClock(boardLinks[i].hz);
        } else {
            links_[i].spi->begin();
        }
    }
    const dwk_port port = {this, send, setPin, nullptr};
    return dwk_player_open(&player_, &@name@_program, &port, memory_, sizeof memory_, millis());
}

uint32_t Dotwick::run()
{
    return player_ != nullptr ? dwk_player_run(player_, millis(), budget) : DWK_NEVER;
}

void Dotwick::setSelected(int link, bool isSelected)
{
    if (links_[link].gpio >= 0) {
        digitalWrite(links_[link].gpio, isSelected == boardLinks[link].isSelectHigh ? HIGH : LOW);
    }
}

void Dotwick::sendOnSpi(int link, const dwk_transfer &transfer)
{
    SPIClass &spi = *links_[link].spi;
    spi.beginTransaction(SPISettings(boardLinks[link].hz, MSBFIRST, SPI_MODE0));
    setSelected(link, true);
    if (boardLinks[link].kind == Kind::Strip) {
        sendStrip(spi, transfer);
    } else {
        for (size_t sent = 0; sent < transfer.write_size; sent += sizeof spiBytes_) {
            const size_t left = transfer.write_size - sent, size = left < sizeof spiBytes_ ? left : sizeof spiBytes_;
            spi.transfer(memcpy(spiBytes_, transfer.write + sent, size), size);
        }
    }
    if (transfer.read_size != 0) {
        spi.transfer(memset(transfer.read, 0, transfer.read_size), transfer.read_size);
    }
    setSelected(link, false);
    spi.endTransaction();
}

dwk_status Dotwick::send(void *context, const dwk_transfer *transfer)
{
    Dotwick &self = *static_cast<Dotwick *>(context);
    const int link = findLink(transfer->bus, transfer->address);
    if (link < 0) {
        return DWK_ERROR_BUS;
    }
    if (self.links_[link].spi != nullptr) {
        self.sendOnSpi(link, *transfer);
        return DWK_OK;
    }
    self.setSelected(link, true);
    const bool isSent = sendOnWire(*self.links_[link].wire, *transfer);
    self.setSelected(link, false);
    return isSent ? DWK_OK : DWK_ERROR_BUS;
}

void Dotwick::setPin(void *context, uint8_t pin, bool high)
{
    digitalWrite(static_cast<Dotwick *>(context)->pins_[pin].gpio, high ? HIGH : LOW);
}
