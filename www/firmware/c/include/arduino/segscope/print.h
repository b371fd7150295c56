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
  int write_error = 0;

protected:
  void setWriteError(int error = 1) { write_error = error; }

public:
  int getWriteError() { return write_error; }
  void clearWriteError() { write_error = 0; }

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
    if (!base) return write((uint8_t)value);
    char digits[33];
    for (char *digit = ultoa(value, digits, base < 2 ? DEC : base); *digit; digit++) *digit = toupper(*digit);
    return write(digits);
  }
  size_t print(long value, int base = DEC) {
    size_t sign = value < 0 && base == DEC ? print('-') : 0;
    return sign + print(value < 0 && base == DEC ? 0ul - value : (unsigned long)value, base);
  }
  size_t print(int value, int base = DEC) { return print((long)value, base); }
  size_t print(unsigned value, int base = DEC) { return print((unsigned long)value, base); }
  size_t print(unsigned char value, int base = DEC) { return print((unsigned long)value, base); }

  /* The cores add half of the last place, and then cut off one digit at a time. */
  size_t print(double value, int places = 2) {
    double size = value < 0 ? -value : value, half = 0.5;
    if (!(size <= 4294967040.0)) return print(isnan(value) ? "nan" : isinf(value) ? "inf" : "ovf");
    size_t count = value < 0 ? print('-') : 0;
    for (uint8_t place = 0; place < (uint8_t)places; place++) half /= 10;
    size += half;
    count += print((unsigned long)size);
    if ((uint8_t)places) count += print('.');
    for (uint8_t place = 0; place < (uint8_t)places; place++) {
      size = (size - (unsigned long)size) * 10;
      count += print((unsigned long)size);
    }
    return count;
  }

  size_t println() { return write("\r\n"); }
  template <class Value> size_t println(const Value &value) { return end_line(print(value)); }
  template <class Value> size_t println(Value value, int format) { return end_line(print(value, format)); }
  /* By value, since a class's static constant may have no address. */
  size_t println(int value) { return end_line(print(value)); }
  size_t println(unsigned char value) { return end_line(print(value)); }

#if !SEGSCOPE_UNO
  size_t print(long long value) { return printf("%lld", value); }
  size_t print(unsigned long long value, int base = DEC) { return printf(base == HEX ? "%llX" : "%llu", value); }
  size_t printf(const char *format, ...) {
    char text[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    return write(text);
  }
#endif

private:
  size_t end_line(size_t count) { return count + println(); }
};
}
