/* Stream and Serial. */
#pragma once
#include <segscope/print.h>
extern "C++" {

class Stream : public Print {
  unsigned long timeout = 1000;

  /* The next byte, which stays in the stream; -1 after the timeout. */
  int await() {
    for (unsigned long start = millis(); peek() < 0 && millis() - start < timeout;) segscope_wait(0, 100);
    return peek();
  }
  int take() { return await() < 0 ? -1 : read(); }
  String number(const char *letters) {
    String text;
    while (await() >= 0 && peek() != '-' && !strchr(letters, peek() ? peek() : ' ')) read();
    if (peek() < 0) return text;
    do text += (char)read();
    while (await() > 0 && strchr(letters, peek()));
    return text;
  }

public:
  virtual int available() { return 0; }
  virtual int read() { return -1; }
  virtual int peek() { return -1; }
  void setTimeout(unsigned long ms) { timeout = ms; }
  unsigned long getTimeout() { return timeout; }
  long parseInt() { return number("0123456789").toInt(); }
  float parseFloat() { return number("0123456789.").toFloat(); }
  size_t readBytesUntil(int last, void *bytes, size_t room) {
    size_t count = 0;
    for (int byte; count < room && (byte = take()) >= 0 && byte != last;) ((uint8_t *)bytes)[count++] = byte;
    return count;
  }
  size_t readBytes(void *bytes, size_t room) { return readBytesUntil(-1, bytes, room); }
  String readStringUntil(int last) {
    String text;
    for (int byte; (byte = take()) >= 0 && byte != last;) text += (char)byte;
    return text;
  }
  String readString() { return readStringUntil(-1); }
};

/* Stream's virtual calls end here, which leaves HardwareSerial free to give its own a place. */
class SegscopeSerialPort : public Stream {
protected:
  unsigned long baud = 0;

public:
  int available() override { return segscope_call(SEGSCOPE_SERIAL_AVAILABLE, 0, 0, 0); }
  int read() override { return segscope_call(SEGSCOPE_SERIAL_READ, false, 0, 0); }
  int peek() override { return segscope_call(SEGSCOPE_SERIAL_READ, true, 0, 0); }
  size_t write(uint8_t byte) override { return segscope_call(SEGSCOPE_SERIAL, byte, baud, 0), 1; }
  size_t write(int byte) { return write((uint8_t)byte); }
  size_t write(unsigned byte) { return write((uint8_t)byte); }
  size_t write(long byte) { return write((uint8_t)byte); }
  size_t write(unsigned long byte) { return write((uint8_t)byte); }
  using Print::write;
};

#define SERIAL_8N1 6

class HardwareSerial : public SegscopeSerialPort {
public:
  void begin(unsigned long rate = 115200, int = 0, int = -1, int = -1) { baud = rate; }
  void end() {}
  operator bool() const { return true; }
  int available(SegscopePlace caller = SegscopePlace()) { return caller.mark(), SegscopeSerialPort::available(); }
  int read(SegscopePlace caller = SegscopePlace()) { return caller.mark(), SegscopeSerialPort::read(); }
};

inline HardwareSerial Serial;
}
