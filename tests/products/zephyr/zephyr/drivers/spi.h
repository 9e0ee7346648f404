#pragma once

#define SPI_WORD_SET(bits) (bits)
#define SPI_CS_ACTIVE_HIGH 16
#define SPI_DT_SPEC_GET(node, operation) \
    {                                    \
        &(node), operation               \
    }

struct spi_dt_spec {
    const struct device *bus;
    int operation;
};
struct spi_buf {
    void *buf;
    size_t len;
};
struct spi_buf_set {
    const struct spi_buf *buffers;
    size_t count;
};

bool spi_is_ready_dt(const struct spi_dt_spec *spec);
int spi_transceive_dt(const struct spi_dt_spec *spec, const struct spi_buf_set *out,
                      const struct spi_buf_set *in);
