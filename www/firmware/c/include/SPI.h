#pragma once
#include <Arduino.h>
extern "C++" {

#define SPI_HAS_TRANSACTION 1
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C
#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV32 6

struct SPISettings {
  uint32_t hz = 8000000;
  uint8_t order, mode;

  /* An Uno halves its clock until it is slow enough, down to 125 kHz. */
  constexpr SPISettings(uint32_t most = 4000000, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0) : order(order), mode(mode) {
    while (hz > most && hz > 125000) hz /= 2;
  }
};

class SPIClass {
  SPISettings settings;
  bool is_on = false;

  void apply() { segscope_call(SEGSCOPE_SPI_SET_UP, is_on ? settings.hz : 0, settings.mode >> 2 & 3, settings.order == LSBFIRST); }

public:
  void begin(SegscopePlace caller = SegscopePlace()) {
    /* An Uno makes SS a high output, unless it is an output already. */
    caller.mark();
    if (segscope_call(SEGSCOPE_PIN_MODE, SS, SEGSCOPE_OUTPUT, 0) != SEGSCOPE_OUTPUT) segscope_call(SEGSCOPE_PIN_WRITE, SS, HIGH, 0);
    is_on = true, apply();
  }
  void begin(int, int, int, int = -1) { is_on = true, apply(); }
  void end() { is_on = false, apply(); }
  void beginTransaction(SPISettings chosen) { settings = chosen, is_on = true, apply(); }
  void endTransaction() {}
  void usingInterrupt(int) {}
  void setBitOrder(uint8_t order) { settings.order = order, apply(); }
  void setDataMode(uint8_t mode) { settings.mode = mode, apply(); }
  void setClockDivider(uint8_t code) { settings.hz = 16000000 >> "\2\4\6\7\1\3\5\6"[code & 7], apply(); }

  uint8_t transfer(int byte, SegscopePlace caller = SegscopePlace()) {
    if (!is_on) segscope_note("SPI.begin() was never called. Here SPI sent all the same; a real board would hang."), is_on = true, apply();
    caller.mark();
    return segscope_call(SEGSCOPE_SPI_TRANSFER, byte, 0, 0);
  }
  uint16_t transfer16(uint16_t value, SegscopePlace caller = SegscopePlace()) {
    int first = settings.order == LSBFIRST ? 0 : 8;
    uint16_t read = transfer(value >> first, caller) << first;
    return read | transfer(value >> (8 - first), caller) << (8 - first);
  }
  void transfer(void *bytes, size_t count, SegscopePlace caller = SegscopePlace()) {
    for (uint8_t *byte = (uint8_t *)bytes; count--; byte++) *byte = transfer(*byte, caller);
  }
};

inline SPIClass SPI;
}
