/* Wire, with the buffer, the rates and the refusals of the board's own core. */
#pragma once
#include <Arduino.h>
extern "C++" {

#define WIRE_HAS_END 1
#if SEGSCOPE_ESP32
#define I2C_BUFFER_LENGTH SEGSCOPE_WIRE_BYTES
#else
#define BUFFER_LENGTH SEGSCOPE_WIRE_BYTES
#endif

/* Stream's virtual calls end here, which leaves TwoWire free to give its own a place. */
class SegscopeWireBuffer : public Stream {
protected:
  static constexpr size_t MOST = SEGSCOPE_WIRE_BYTES < 256 ? 256 : SEGSCOPE_WIRE_BYTES;
  size_t room = SEGSCOPE_WIRE_BYTES, count = 0, dropped = 0, received = 0, taken = 0;
  uint8_t address = 0, bytes[MOST] = {}, replies[MOST] = {};
  bool is_on = false, is_open = false;
  struct { const char *file; int line; } places[MOST] = {}, place = {};

public:
  size_t write(uint8_t byte) override {
    if (SEGSCOPE_ESP32 && !is_on) return 0;
    if (!is_open) {
      if (place.file) segscope_at(place.file, place.line);
      /* An ESP32 keeps the last transmission in its buffer. */
      segscope_refuse(SEGSCOPE_ESP32 ? "Wire.write was called outside a transmission, so the byte was added to the last transmission's bytes."
                                     : "Wire.write was called outside a transmission, so the byte was dropped.",
                      "Call Wire.beginTransmission first.");
      if (!SEGSCOPE_ESP32) return SEGSCOPE_UNO;
    }
    if (count == room) return dropped++, setWriteError(), 0;
    places[count] = place;
    bytes[count++] = byte;
    if (is_open) segscope_call(SEGSCOPE_I2C_PENDING, address, count, 0);
    return 1;
  }
  int available() override { return received - taken; }
  int peek() override { return taken < received ? replies[taken] : -1; }
  int read() override { return taken < received ? replies[taken++] : -1; }
};

class TwoWire : public SegscopeWireBuffer {
  /* An Uno's rate register is 0 until begin, which is 1 MHz. */
  uint32_t hz = SEGSCOPE_UNO ? 1000000 : 100000;
  int bus, sda, scl;
  /* An ESP32 holds a write with no STOP back, to send it with the next read. */
  bool is_held = false;

  void give_pins(bool is_taken) {
    bool are_known = !(SEGSCOPE_ARDUINO || SEGSCOPE_STM32);
    segscope_call(SEGSCOPE_I2C_PINS, are_known ? scl : -1, are_known ? sda : -1, SEGSCOPE_UNO && is_taken);
  }

  bool can_send() {
    if (is_on || (SEGSCOPE_IS_EXCERPT && begin())) return give_pins(true), true;
    if (SEGSCOPE_UNO) segscope_difference("Wire.begin was never called. An Uno then sends at 1 MHz, with its pull-ups off.", "Call Wire.begin in setup.");
    else if (SEGSCOPE_ARDUINO) segscope_note("Wire.begin() was never called. Here Wire sent all the same; on a real board it may not.");
    else segscope_refuse("Wire has not been started, so it sent nothing.", "Call Wire.begin in setup.");
    return SEGSCOPE_UNO || SEGSCOPE_ARDUINO;
  }

  /* 0 if all was acknowledged, 2 if the address was not, and 3 if a byte was not. */
  uint8_t send(bool stop, SegscopePlace caller) {
    uint8_t error = segscope_i2c_send(hz, address << 1, nullptr, 0, nullptr, 0) ? 0 : 2;
    for (size_t index = 0; index < count && !error; index++) {
      if (places[index].file) segscope_at(places[index].file, places[index].line);
      error = segscope_call(SEGSCOPE_I2C_WRITE, bytes[index], 0, 0) ? 0 : SEGSCOPE_ESP32 ? 2 : 3;
    }
    caller.mark();
    if (dropped && !error) segscope_call(SEGSCOPE_I2C_DROPPED, room, dropped, 0);
    if (stop || error) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
    return SEGSCOPE_PICO && error && count ? 4 : error;
  }

public:
  constexpr TwoWire(int bus = 0) : bus(bus), sda(bus ? -1 : SDA), scl(bus ? -1 : SCL) {}

  bool begin(SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    if (SEGSCOPE_ESP32 && sda < 0)
      return segscope_refuse("An ESP32's second I²C bus has no default pins, so begin failed.", "Give the pins: Wire1.begin(sda, scl)."), false;
    /* A Pico keeps the rate, and so does an ESP32 that has begun already. */
    if (!SEGSCOPE_PICO && !(SEGSCOPE_ESP32 && is_on)) hz = 100000;
    give_pins(true);
    return is_on = true;
  }
  bool begin(int own_address, SegscopePlace caller = SegscopePlace()) { return begin(caller); }
  void end() { is_on = false, give_pins(false); }

  bool setClock(uint32_t rate, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    if (!is_on && !SEGSCOPE_PICO) segscope_difference("Wire.begin sets the clock to 100 kHz, so a rate that is set before it is lost.", "Call setClock after begin.");
    if (!SEGSCOPE_UNO) return hz = SEGSCOPE_ESP32 ? min(rate ? rate : 100000, 1000000u) : rate, true;
    uint32_t divider = ((rate ? SEGSCOPE_CPU_HZ / rate : UINT32_MAX) - 16) / 2;
    if (divider > 255) segscope_difference("This rate does not fit an Uno's 8-bit TWBR register, so the bus runs at another rate.", "Choose a rate from 31 kHz to 400 kHz.");
    return hz = SEGSCOPE_CPU_HZ / (16 + 2 * (uint8_t)divider), true;
  }
  void setWireTimeout(uint32_t = 0, bool = false) {}
  bool getWireTimeoutFlag() { return false; }
  void clearWireTimeoutFlag() {}

#if !SEGSCOPE_UNO
  constexpr TwoWire(int sda, int scl) : bus(0), sda(sda), scl(scl) {}
  bool setPins(int data, int clock) { return setSDA(data < 0 ? sda : data) && setSCL(clock < 0 ? scl : clock); }
  bool setSDA(int pin) { return set_pin(sda, pin, 0); }
  bool setSCL(int pin) { return set_pin(scl, pin, 1); }
  bool begin(int data, int clock, uint32_t rate = 0, SegscopePlace caller = SegscopePlace()) {
    if (SEGSCOPE_ESP32 && is_on) return true;
    if (SEGSCOPE_ARDUINO) segscope_note("Wire.begin was given pins, as on an ESP32, so its buffer was taken to hold 128 bytes."), room = 128;
    return setPins(data, clock), begin(caller) && setClock(rate ? rate : 100000, caller);
  }
  uint32_t getClock() { return hz; }
  void setTimeOut(uint16_t) {}
  size_t setBufferSize(size_t size) { return size < 32 ? 0 : room = min(size, MOST); }

private:
  bool set_pin(int &line, int pin, int role) {
    if (SEGSCOPE_PICO && pin % 4 != 2 * bus + role) segscope_fail("a Pico stops here, because this pin cannot be that line of this I²C bus");
    if (is_on && (SEGSCOPE_ESP32 || SEGSCOPE_PICO)) return pin == line;
    return line = pin, true;
  }

public:
#endif

  void beginTransmission(int to, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    if (is_held) segscope_refuse("An ESP32 sends the bytes before endTransmission(false) only if requestFrom follows, so they were lost.", "Call endTransmission() with no argument.");
    if (SEGSCOPE_PICO && is_open) return segscope_refuse("A Pico ignores beginTransmission while a transmission is open.", "Call endTransmission first.");
    address = to;
    count = dropped = 0;
    is_open = true;
    is_held = false;
    if (SEGSCOPE_IS_EXCERPT && !is_on) begin();
    segscope_call(SEGSCOPE_I2C_PENDING, address, 0, 0);
  }

  size_t write(int byte, SegscopePlace caller = SegscopePlace()) {
    place = {caller.file, caller.line};
    return SegscopeWireBuffer::write((uint8_t)byte);
  }
  /* An Uno returns the length even if the bytes did not fit. */
  template <class Byte> size_t write(const Byte *data, size_t length, SegscopePlace caller = SegscopePlace()) {
    size_t done = 0;
    for (size_t index = 0; index < length; index++) done += write(((const uint8_t *)data)[index], caller);
    return SEGSCOPE_UNO ? length : done;
  }
  template <class Letter> size_t write(const Letter *text, SegscopePlace caller = SegscopePlace()) {
    return write(text, strlen((const char *)text), caller);
  }

  uint8_t endTransmission(bool stop = true, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    is_held = SEGSCOPE_ESP32 && is_on && !stop;
    if (!is_held) segscope_call(SEGSCOPE_I2C_PENDING, -1, 0, 0);
    uint8_t error = !can_send() || (SEGSCOPE_PICO && !is_open) ? 4 : is_held ? 0 : send(stop, caller);
    if (!SEGSCOPE_ESP32) count = dropped = 0;
    is_open = false;
    place = {};
    return error;
  }

  size_t requestFrom(int from, size_t wanted, int stop = true, SegscopePlace caller = SegscopePlace()) {
    caller.mark();
    received = taken = 0;
    if (!can_send()) return 0;
    if (is_held) {
      is_held = false;
      segscope_call(SEGSCOPE_I2C_PENDING, -1, 0, 0);
      if (from != address || send(false, caller)) return 0;
    }
    bool is_there = segscope_i2c_receive(hz, from, replies, min(wanted, room));
    if (stop || !is_there || SEGSCOPE_ESP32) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
    return received = is_there ? min(wanted, room) : 0;
  }
};

inline TwoWire Wire;
#if !SEGSCOPE_UNO
inline TwoWire Wire1(1);
#endif
}
