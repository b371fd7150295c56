/* Print, Stream and Serial. Nothing ever arrives on the serial port. */
#pragma once
#include <segscope/string.h>
#include <stdarg.h>
extern "C++" {

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print;
struct Printable {
  virtual size_t printTo(Print &out) const = 0;
};

class Print {
public:
  virtual size_t write(uint8_t byte) = 0;
  virtual size_t write(const uint8_t *bytes, size_t count) {
    size_t done = 0;
    while (done < count && write(bytes[done])) done++;
    return done;
  }
  size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
  size_t write(const char *text, size_t count) { return write((const uint8_t *)text, count); }
  virtual int availableForWrite() { return 0; }
  virtual void flush() {}

  size_t print(const char *text) { return write(text); }
  size_t print(const __FlashStringHelper *text) { return write((const char *)text); }
  size_t print(const String &text) { return write(text.c_str(), text.length()); }
  size_t print(char letter) { return write((uint8_t)letter); }
  size_t print(const Printable &thing) { return thing.printTo(*this); }
  size_t print(unsigned long value, int base = DEC) {
    String digits(value, base);
    return digits.toUpperCase(), base ? print(digits) : write((uint8_t)value);
  }
  size_t print(long value, int base = DEC) { return base == DEC ? print(String(value)) : print((unsigned long)value, base); }
  size_t print(int value, int base = DEC) { return print((long)value, base); }
  size_t print(unsigned value, int base = DEC) { return print((unsigned long)value, base); }
  size_t print(unsigned char value, int base = DEC) { return print((unsigned long)value, base); }
  /* An Uno rounds a half away from zero. */
  size_t print(double value, int places = 2) { return printf("%.*f", places, value * (1 + 1e-12)); }

  size_t println() { return write("\r\n"); }
  template <class... Values> size_t println(const Values &...values) {
    size_t count = print(values...);
    return count + println();
  }
  size_t printf(const char *format, ...) {
    char text[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    return write(text);
  }
};

class Stream : public Print {
public:
  virtual int available() { return 0; }
  virtual int read() { return -1; }
  virtual int peek() { return -1; }
  void setTimeout(unsigned long ms) { timeout = ms; }
  size_t readBytes(void *, size_t) { return segscope_wait(timeout, 0), 0; }
  long parseInt() { return readBytes(nullptr, 0); }
  float parseFloat() { return parseInt(); }
  String readString() { return parseInt(), ""; }
  String readStringUntil(char) { return readString(); }

private:
  unsigned long timeout = 1000;
};

class HardwareSerial : public Stream {
  unsigned long baud = 0;

public:
  void begin(unsigned long rate, int = 0) { baud = rate; }
  void end() {}
  explicit operator bool() const { return true; }
  int available() override {
    segscope_note("The program listens to Serial, on which nothing arrives here.");
    return 0;
  }
  size_t write(uint8_t byte) override { return segscope_call(SEGSCOPE_SERIAL, byte, baud, 0), 1; }
  size_t write(int byte) { return write((uint8_t)byte); }
  using Print::write;
};

inline HardwareSerial Serial;
}
