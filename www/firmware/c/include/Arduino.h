/* The Arduino core, as on an Uno but with a 32-bit int. */
#pragma once

/* An AVR's libc lacks these, so sketches use the names for their own variables. */
#define index segscope_libc_index
#define y0 segscope_libc_y0
#define y1 segscope_libc_y1
#define j0 segscope_libc_j0
#define j1 segscope_libc_j1
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <binary.h>
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <segscope/calls.h>
#include <stdlib.h>
#include <util/delay.h>
#undef index
#undef y0
#undef y1
#undef j0
#undef j1

typedef uint8_t byte;
typedef bool boolean;
typedef uint16_t word;

#ifndef F_CPU
#define F_CPU 16000000L
#endif
#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LSBFIRST 0
#define MSBFIRST 1
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define LED_BUILTIN 13
#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#define bit(place) (1UL << (place))
#define bitRead(value, place) (((value) >> (place)) & 1)
#define bitSet(value, place) ((value) |= bit(place))
#define bitClear(value, place) ((value) &= ~bit(place))
#define bitToggle(value, place) ((value) ^= bit(place))
#define bitWrite(value, place, on) ((on) ? bitSet(value, place) : bitClear(value, place))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define constrain(value, least, most) ((value) < (least) ? (least) : (value) > (most) ? (most) : (value))
#define sq(value) ((value) * (value))
#define radians(angle) ((angle) * DEG_TO_RAD)
#define degrees(angle) ((angle) * RAD_TO_DEG)
#define interrupts() sei()
#define noInterrupts() cli()
#define digitalPinToInterrupt(pin) (100 + (pin))

#ifdef __cplusplus
#define SEGSCOPE_CALLER , SegscopePlace place = SegscopePlace()
#define SEGSCOPE_MARK() place.mark()
#else
#define SEGSCOPE_CALLER
#define SEGSCOPE_MARK() (void)0
#endif

#ifdef __cplusplus
extern "C++" {
#endif

static inline void pinMode(uint8_t pin, uint8_t mode SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  if (mode == OUTPUT) segscope_call(SEGSCOPE_PIN_MODE, pin, SEGSCOPE_OUTPUT, 0);
  else segscope_call(SEGSCOPE_PIN_SET_UP, pin, SEGSCOPE_INPUT, mode == INPUT_PULLUP);
}

static inline void digitalWrite(uint8_t pin, uint8_t level SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  segscope_call(SEGSCOPE_PIN_WRITE, pin, level, 0);
}

static inline int digitalRead(uint8_t pin SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0);
}

static inline void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t value SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  for (int count = 0; count < 8; count++) {
    segscope_call(SEGSCOPE_PIN_WRITE, data, bitRead(value, order == LSBFIRST ? count : 7 - count), 0);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, HIGH, 0);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, LOW, 0);
  }
}

static inline uint8_t shiftIn(uint8_t data, uint8_t clock, uint8_t order SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  uint8_t value = 0;
  for (int count = 0; count < 8; count++) {
    segscope_call(SEGSCOPE_PIN_WRITE, clock, HIGH, 0);
    value |= segscope_call(SEGSCOPE_PIN_READ, data, 0, 0) << (order == LSBFIRST ? count : 7 - count);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, LOW, 0);
  }
  return value;
}

static inline void delay(unsigned long ms SEGSCOPE_CALLER) { SEGSCOPE_MARK(), segscope_wait(ms, 0); }
static inline void delayMicroseconds(unsigned int us) { segscope_wait(0, us); }
static inline unsigned long millis(void) { return segscope_call(SEGSCOPE_NOW, 1000, -1, 0); }
static inline unsigned long micros(void) { return segscope_call(SEGSCOPE_NOW, 1000000, -1, 0); }

/* Interrupts 0 and 1 are on an Uno's pins 2 and 3. */
static inline void attachInterrupt(uint8_t number, void (*handler)(void), int edge) {
  segscope_watch_pin(number < 100 ? number + 2 : number - 100, edge, handler);
}
static inline void detachInterrupt(uint8_t number) { attachInterrupt(number, 0, 0); }

static inline int analogRead(uint8_t pin) { return segscope_note("analogRead gives 0: nothing is on the analog pins."), segscope_wait(0, 112), 0; }
static inline void analogWrite(uint8_t pin, int duty) { segscope_note("analogWrite does nothing here."); }
static inline void analogReference(uint8_t source) {}
static inline void noTone(uint8_t pin) {}

static inline long map(long value, long from, long to, long least, long most) { return (value - from) * (most - least) / (to - from) + least; }

static inline char *ultoa(unsigned long value, char *text, int base) {
  char digits[32], *out = text;
  int count = 0;
  if (base < 2 || base > 36) base = 10;
  do digits[count++] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  while (value /= base);
  while (count) *out++ = digits[--count];
  return *out = 0, text;
}
static inline char *ltoa(long value, char *text, int base) {
  return value < 0 && base == 10 ? (*text = '-', ultoa(0ul - value, text + 1, 10) - 1) : ultoa(value, text, base);
}
static inline char *itoa(int value, char *text, int base) { return ltoa(value, text, base); }
static inline char *utoa(unsigned value, char *text, int base) { return ultoa(value, text, base); }
static inline char *dtostrf(double value, signed char width, unsigned char places, char *text) {
  return sprintf(text, "%*.*f", width, places, value), text;
}

#ifdef __cplusplus
static inline void yield() {}
inline void tone(uint8_t, unsigned, unsigned long = 0) {}
inline void randomSeed(unsigned long seed) { srand(seed); }
inline long random(long limit) { return limit > 0 ? rand() % limit : 0; }
inline long random(long least, long limit) { return least + random(limit - least); }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return high << 8 | low; }
inline uint16_t makeWord(uint16_t value) { return value; }
#define word(...) makeWord(__VA_ARGS__)
template <class A, class B> constexpr auto min(A a, B b) { return a < b ? a : b; }
template <class A, class B> constexpr auto max(A a, B b) { return a > b ? a : b; }
inline bool isDigit(int letter) { return isdigit(letter); }
inline bool isAlpha(int letter) { return isalpha(letter); }
inline bool isAlphaNumeric(int letter) { return isalnum(letter); }
inline bool isSpace(int letter) { return isspace(letter); }
inline bool isUpperCase(int letter) { return isupper(letter); }
inline bool isLowerCase(int letter) { return islower(letter); }
inline bool isPrintable(int letter) { return isprint(letter); }
inline int toUpperCase(int letter) { return toupper(letter); }
inline int toLowerCase(int letter) { return tolower(letter); }

void setup();
void loop();
}
#include <segscope/print.h>
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
