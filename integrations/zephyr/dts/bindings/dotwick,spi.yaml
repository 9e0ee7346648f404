description: An LED driver chip, or a chain of WS2812s, that Dotwick drives on SPI

compatible: "dotwick,spi"

include: spi-device.yaml
