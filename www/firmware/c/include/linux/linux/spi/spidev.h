#pragma once
#include <linux/types.h>

enum { SPI_CPHA = 1, SPI_CPOL, SPI_CS_HIGH = 4, SPI_LSB_FIRST = 8, SPI_NO_CS = 0x40, SPI_MODE_0 = 0, SPI_MODE_1, SPI_MODE_2, SPI_MODE_3 };
enum {
  SPI_IOC_WR_MODE = 0x6B01, SPI_IOC_WR_MODE32, SPI_IOC_WR_LSB_FIRST, SPI_IOC_WR_BITS_PER_WORD, SPI_IOC_WR_MAX_SPEED_HZ,
  SPI_IOC_RD_MODE, SPI_IOC_RD_MODE32, SPI_IOC_RD_LSB_FIRST, SPI_IOC_RD_BITS_PER_WORD, SPI_IOC_RD_MAX_SPEED_HZ
};
#define SPI_IOC_MESSAGE(count) ((count) << 16 | 0x6B00)

struct spi_ioc_transfer { __u64 tx_buf, rx_buf; __u32 len, speed_hz; __u16 delay_usecs; __u8 bits_per_word, cs_change, tx_nbits, rx_nbits, word_delay_usecs, pad; };
