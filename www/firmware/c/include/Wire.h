#pragma once
#include <Arduino.h>
extern "C++" {

#define BUFFER_LENGTH 32

/* Print's virtual calls end here, which leaves TwoWire free to give its own a place. */
class SegscopeWireBuffer : public Stream {
protected:
  static constexpr size_t MOST = 128;
  size_t room = BUFFER_LENGTH, count = 0, dropped = 0;
  uint8_t bytes[MOST] = {};
  struct { const char *file; int line; } places[MOST] = {}, place = {};

public:
  size_t write(uint8_t byte) override {
    if (count == room) return dropped++, 0;
    places[count] = place;
    return bytes[count++] = byte, 1;
  }
};

class TwoWire : public SegscopeWireBuffer {
  uint32_t hz = 100000;
  uint8_t address = 0;
  bool has_begun = false;

public:
  /* On an Uno it sets the clock back, too. */
  void begin(int = 0) { has_begun = true, hz = 100000; }
  bool begin(int, int, uint32_t rate = 100000) {
    segscope_note("Wire.begin was given pins, as on an ESP32, so its buffer was taken to hold 128 bytes.");
    return has_begun = true, room = MOST, hz = rate, true;
  }
  void end() {}
  void setClock(uint32_t rate) { hz = rate; }
  void setWireTimeout(uint32_t = 0, bool = false) {}
  void beginTransmission(int to) { address = to, count = dropped = 0; }

  size_t write(int byte, SegscopePlace caller = SegscopePlace()) {
    place = {caller.file, caller.line};
    return SegscopeWireBuffer::write((uint8_t)byte);
  }
  template <class Byte> size_t write(const Byte *data, size_t length, SegscopePlace caller = SegscopePlace()) {
    for (size_t index = 0; index < length; index++) write(((const uint8_t *)data)[index], caller);
    return length;
  }
  template <class Letter> size_t write(const Letter *text, SegscopePlace caller = SegscopePlace()) {
    return write(text, strlen((const char *)text), caller);
  }

  /* 0 if all was acknowledged, 2 if the address was not, and 3 if a byte was not. */
  uint8_t endTransmission(bool stop = true, SegscopePlace caller = SegscopePlace()) {
    if (!has_begun) segscope_note("Wire.begin() was never called. Here Wire sent all the same; on a real board it may not.");
    caller.mark();
    uint8_t error = segscope_i2c_send(hz, address << 1, nullptr, 0, nullptr, 0) ? 0 : 2;
    for (size_t index = 0; index < count && !error; index++) {
      if (places[index].file) segscope_at(places[index].file, places[index].line);
      error = segscope_call(SEGSCOPE_I2C_WRITE, bytes[index], 0, 0) ? 0 : 3;
    }
    caller.mark();
    if (dropped && !error) segscope_call(SEGSCOPE_I2C_DROPPED, room, dropped, 0);
    if (stop || error) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
    count = dropped = 0, place = {};
    return error;
  }

  /* Nothing on this bus can be read. */
  uint8_t requestFrom(int from, int, int = true, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    segscope_i2c_send(hz, from << 1 | 1, nullptr, 0, nullptr, 0);
    return segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0), 0;
  }
};

inline TwoWire Wire;
}
