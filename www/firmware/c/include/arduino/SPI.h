/* SPI, with the rates and the refusals of the board's own core. */
#pragma once
#include <Arduino.h>
extern "C++" {

#define SPI_HAS_TRANSACTION 1
/* An AVR's modes are bits of a register. */
#define SEGSCOPE_SPI_MODE_SHIFT (SEGSCOPE_UNO || SEGSCOPE_ARDUINO ? 2 : 0)
#define SPI_MODE0 0
#define SPI_MODE1 (1 << SEGSCOPE_SPI_MODE_SHIFT)
#define SPI_MODE2 (2 << SEGSCOPE_SPI_MODE_SHIFT)
#define SPI_MODE3 (3 << SEGSCOPE_SPI_MODE_SHIFT)
#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV32 6
#if SEGSCOPE_ESP32
#define SPI_LSBFIRST 0
#define SPI_MSBFIRST 1
#define FSPI 1
#define HSPI 2
#define VSPI 3
#endif

struct SPISettings {
  uint32_t hz;
  uint8_t order, mode;

  constexpr SPISettings(uint32_t most = SEGSCOPE_ESP32 ? 1000000 : 4000000, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0)
    : hz(SEGSCOPE_ESP32 || SEGSCOPE_PICO ? most : SEGSCOPE_CPU_HZ / 2), order(order), mode(mode) {
    /* The others halve their clock until it is slow enough, as far as their prescaler goes. */
    while (hz > most && hz > SEGSCOPE_CPU_HZ / (SEGSCOPE_STM32 ? 256 : 128)) hz /= 2;
  }
};

class SPIClass {
  SPISettings settings;
  int bus, clock = SCK, in = MISO, out = MOSI;
  bool is_on = false;

  /* An Uno's SPI hardware drives only pins that are outputs. */
  bool has_pins() { return !SEGSCOPE_UNO || (bitRead(segscope_output_pins, SCK) && bitRead(segscope_output_pins, MOSI)); }
  void apply() {
    if (!(SEGSCOPE_ARDUINO || SEGSCOPE_STM32)) segscope_call(SEGSCOPE_SPI_PINS, clock, out, in);
    segscope_call(SEGSCOPE_SPI_SET_UP, is_on && has_pins() ? settings.hz : 0, settings.mode >> SEGSCOPE_SPI_MODE_SHIFT & 3, settings.order == LSBFIRST);
  }

public:
  constexpr SPIClass(int bus = 0) : bus(bus) {
    if (SEGSCOPE_ESP32 && bus == 2) clock = 14, in = 12, out = 13;
    if (SEGSCOPE_PICO && bus == 1) clock = 14, in = 12, out = 15;
  }

  void begin(SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    if (SEGSCOPE_UNO || SEGSCOPE_ARDUINO) {
      /* An Uno makes SS a high output, unless it is an output already. */
      if (segscope_call(SEGSCOPE_PIN_MODE, SS, SEGSCOPE_OUTPUT, 0) != SEGSCOPE_OUTPUT) segscope_call(SEGSCOPE_PIN_WRITE, SS, HIGH, 0);
      segscope_output_pins |= bit(SCK) | bit(MOSI);
    }
    is_on = true, apply();
  }
  void end() { is_on = false, apply(); }
  void beginTransaction(SPISettings chosen) {
    settings = chosen;
    if (SEGSCOPE_UNO || SEGSCOPE_ARDUINO) is_on = true;
    apply();
  }
  void endTransaction() {}
  void usingInterrupt(int) {}
  void notUsingInterrupt(int) {}
  void setBitOrder(uint8_t order) { settings.order = order, apply(); }
  void setDataMode(uint8_t mode) { settings.mode = mode, apply(); }
  void setClockDivider(uint8_t code) { settings.hz = 16000000 >> "\2\4\6\7\1\3\5\6"[code & 7], apply(); }

  uint8_t transfer(int byte, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    if (!is_on && (SEGSCOPE_ARDUINO || SEGSCOPE_IS_EXCERPT)) {
      segscope_note("SPI.begin() was never called. Here SPI sent all the same; a real board would hang.");
      segscope_output_pins |= bit(SCK) | bit(MOSI);
      is_on = true, apply();
    }
    if (!is_on || !has_pins()) {
      segscope_refuse("SPI has not been started, so it sent nothing.", "Call SPI.begin in setup.");
      /* An Uno waits for a transfer that never ends. */
      if (SEGSCOPE_UNO && !is_on) segscope_wait_until(SEGSCOPE_NEVER);
      return 0;
    }
    /* Assumed: a core's own code takes 200 ns or more on each side of a byte. */
    segscope_call(SEGSCOPE_WAIT, 0, 0, 200);
    uint8_t reply = segscope_call(SEGSCOPE_SPI_TRANSFER, byte, 0, 0);
    return segscope_call(SEGSCOPE_WAIT, 0, 0, 200), reply;
  }
  uint16_t transfer16(uint16_t value, SegscopePlace caller = SegscopePlace()) {
    int first = settings.order == LSBFIRST ? 0 : 8;
    uint16_t read = transfer(value >> first, caller) << first;
    return read | transfer(value >> (8 - first), caller) << (8 - first);
  }
  void transfer(void *bytes, size_t count, SegscopePlace caller = SegscopePlace()) {
    for (uint8_t *byte = (uint8_t *)bytes; count--; byte++) *byte = transfer(*byte, caller);
  }

#if !SEGSCOPE_UNO
  void begin(int sck, int miso, int mosi, int = -1) {
    if (sck >= 0) clock = sck, in = miso, out = mosi;
    is_on = true, apply();
  }
  bool setSCK(int pin) { return clock = pin, true; }
  bool setTX(int pin) { return out = pin, true; }
  bool setRX(int pin) { return in = pin, true; }
  void setFrequency(uint32_t hz) { settings.hz = hz, apply(); }
  void write(uint8_t byte, SegscopePlace caller = SegscopePlace()) { transfer(byte, caller); }
  void writeBytes(const uint8_t *bytes, size_t count, SegscopePlace caller = SegscopePlace()) { transferBytes(bytes, nullptr, count, caller); }
  void transferBytes(const uint8_t *bytes, uint8_t *replies, size_t count, SegscopePlace caller = SegscopePlace()) {
    for (size_t index = 0; index < count; index++) {
      uint8_t reply = transfer(bytes ? bytes[index] : 0xFF, caller);
      if (replies) replies[index] = reply;
    }
  }
#endif
};

inline SPIClass SPI;
#if SEGSCOPE_PICO
inline SPIClass SPI1(1);
#endif
}
