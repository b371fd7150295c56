/* The Arduino core. An int has 32 bits on every board.
   Stands for: Print.h Printable.h Stream.h WString.h HardwareSerial.h WProgram.h pins_arduino.h pgmspace.h */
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
#include <segscope/numbers.h>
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
#define F_CPU SEGSCOPE_CPU_HZ
#endif
#define LOW 0
#define HIGH 1
#define LSBFIRST 0
#define MSBFIRST 1
#define FALLING 2
#if SEGSCOPE_ESP32
#include <segscope/arduino_esp32.h>
#else
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define CHANGE 1
#define RISING 3
#define LED_BUILTIN (SEGSCOPE_PICO ? 25 : 13)
static const uint8_t A0 = SEGSCOPE_PICO ? 26 : 14, A1 = A0 + 1, A2 = A0 + 2, A3 = A0 + 3, A4 = A0 + 4, A5 = A0 + 5, A6 = A0 + 6, A7 = A0 + 7;
#if SEGSCOPE_UNO
#define DEFAULT 1
#define EXTERNAL 0
#define INTERNAL 3
#else
#define INPUT_PULLDOWN 3
#define OUTPUT_OPEN_DRAIN 4
#endif
#ifndef __AVR__
typedef uint8_t BitOrder;
#endif
#endif
#if SEGSCOPE_STM32
#include <segscope/arduino_stm32.h>
#endif
#define NOT_AN_INTERRUPT -1
#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
static const uint8_t SS = SEGSCOPE_SCE_PIN, MOSI = SEGSCOPE_SDI_PIN, MISO = SEGSCOPE_SDO_PIN, SCK = SEGSCOPE_SCK_PIN;
static const uint8_t SDA = SEGSCOPE_SDA_PIN, SCL = SEGSCOPE_SCL_PIN;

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
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define _NOP() __asm__ volatile("nop")
#if SEGSCOPE_UNO
#define abs(value) ((value) > 0 ? (value) : -(value))
#define round(value) ((long)((value) < 0 ? (value) - 0.5 : (value) + 0.5))
#define digitalPinToInterrupt(pin) ((pin) == 2 || (pin) == 3 ? (pin) - 2 : NOT_AN_INTERRUPT)
#elif SEGSCOPE_ARDUINO
#define digitalPinToInterrupt(pin) (100 + (pin))
#else
#define digitalPinToInterrupt(pin) (pin)
#endif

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

/* An STM32's pins are numbered from 256. */
#if SEGSCOPE_STM32
typedef uint32_t pin_size_t;
#else
typedef uint8_t pin_size_t;
#endif

/* Which of pins 0 to 31 are outputs. */
SEGSCOPE_SHARED uint32_t segscope_output_pins;
SEGSCOPE_SHARED int segscope_adc_bits = SEGSCOPE_ESP32 ? 12 : 10, segscope_adc_millivolts = SEGSCOPE_ADC_MILLIVOLTS;

SEGSCOPE_HELPER void pinMode(pin_size_t pin, uint8_t mode SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  if (SEGSCOPE_UNO && pin > A5) segscope_difference("An Uno has no digital pin above 19. Here the pin works all the same.", "If the sketch is for another board, choose that board.");
#if SEGSCOPE_UNO
  int ours = mode == INPUT ? SEGSCOPE_INPUT : mode == INPUT_PULLUP ? SEGSCOPE_PULL_UP : SEGSCOPE_OUTPUT;
#else
  int ours = mode == OUTPUT ? SEGSCOPE_OUTPUT : mode == OUTPUT_OPEN_DRAIN ? SEGSCOPE_OPEN_DRAIN
           : mode == INPUT_PULLUP ? SEGSCOPE_PULL_UP : mode == INPUT_PULLDOWN ? SEGSCOPE_PULL_DOWN : SEGSCOPE_INPUT;
#endif
  bool is_output = ours == SEGSCOPE_OUTPUT || ours == SEGSCOPE_OPEN_DRAIN;
#if SEGSCOPE_ESP32
  if (is_output && !segscope_esp_can_drive(pin)) return;
#endif
  if (pin < 32) bitWrite(segscope_output_pins, pin, is_output);
  /* An AVR's pull-up is the pin's output latch. */
  if (is_output || !(SEGSCOPE_UNO || SEGSCOPE_ARDUINO)) segscope_call(SEGSCOPE_PIN_MODE, pin, ours, 0);
  else segscope_call(SEGSCOPE_PIN_SET_UP, pin, ours == SEGSCOPE_PULL_UP ? SEGSCOPE_INPUT : ours, ours == SEGSCOPE_PULL_UP);
}

SEGSCOPE_HELPER void digitalWrite(pin_size_t pin, uint8_t level SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  segscope_call(SEGSCOPE_PIN_WRITE, pin, level, 0);
}

SEGSCOPE_HELPER int digitalRead(pin_size_t pin SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0);
}

SEGSCOPE_HELPER void shiftOut(pin_size_t data, pin_size_t clock, uint8_t order, uint8_t value SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  for (int count = 0; count < 8; count++) {
    segscope_call(SEGSCOPE_PIN_WRITE, data, bitRead(value, order == LSBFIRST ? count : 7 - count), 0);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, HIGH, 0);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, LOW, 0);
  }
}

SEGSCOPE_HELPER uint8_t shiftIn(pin_size_t data, pin_size_t clock, uint8_t order SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  uint8_t value = 0;
  for (int count = 0; count < 8; count++) {
    segscope_call(SEGSCOPE_PIN_WRITE, clock, HIGH, 0);
    value |= segscope_call(SEGSCOPE_PIN_READ, data, 0, 0) << (order == LSBFIRST ? count : 7 - count);
    segscope_call(SEGSCOPE_PIN_WRITE, clock, LOW, 0);
  }
  return value;
}

SEGSCOPE_HELPER void delay(unsigned long ms SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
#if SEGSCOPE_ESP32
  vTaskDelay(ms);
#else
  segscope_wait(ms, 0);
#endif
}

SEGSCOPE_HELPER void delayMicroseconds(unsigned int us SEGSCOPE_CALLER) {
  /* An Uno counts quarters of a microsecond in 16 bits. */
  if (SEGSCOPE_UNO && us > 16383) {
    SEGSCOPE_MARK();
    segscope_difference("On an Uno, delayMicroseconds wraps around above 16383, so this wait is shorter than it says.", "Use delay.");
    us %= 16384;
  }
  segscope_wait(0, us);
}

SEGSCOPE_HELPER unsigned long millis(void) { return segscope_call(SEGSCOPE_NOW, 1000, -1, 0); }
/* An Uno's timer counts in steps of 4 µs. */
SEGSCOPE_HELPER unsigned long micros(void) { return segscope_call(SEGSCOPE_NOW, 1000000, SEGSCOPE_UNO ? -4 : -1, 0); }

SEGSCOPE_HELPER void segscope_call_handler(void *handler) { ((void (*)(void))handler)(); }

/* Interrupts 0 and 1 are on an Uno's pins 2 and 3. */
SEGSCOPE_HELPER void attachInterrupt(pin_size_t number, void (*handler)(void), int edge SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  if (SEGSCOPE_UNO && number > 1)
    return segscope_refuse("An Uno has interrupts on pins 2 and 3 only, so this handler is never called.", "Use pin 2 or 3, or choose another board.");
  int pin = !(SEGSCOPE_UNO || SEGSCOPE_ARDUINO) ? number : number < 100 ? number + 2 : number - 100;
  int ours = edge == CHANGE ? SEGSCOPE_CHANGE : edge == RISING ? SEGSCOPE_RISING : edge == FALLING ? SEGSCOPE_FALLING : SEGSCOPE_LOW_LEVEL;
  segscope_watch_pin(pin, ours, handler ? segscope_call_handler : NULL, (void *)handler);
}
SEGSCOPE_HELPER void detachInterrupt(pin_size_t number) { attachInterrupt(number, 0, 0); }

SEGSCOPE_HELPER int analogRead(pin_size_t pin SEGSCOPE_CALLER) {
  SEGSCOPE_MARK();
  /* An Uno takes 13 clocks at 125 kHz. The other boards' time is assumed. */
  segscope_wait(0, SEGSCOPE_UNO || SEGSCOPE_ARDUINO ? 112 : 10);
  bool is_channel = (SEGSCOPE_UNO || SEGSCOPE_ARDUINO) && pin < 8;
  return segscope_call(SEGSCOPE_ANALOG_READ, is_channel ? A0 + pin : pin, 1 << segscope_adc_bits, segscope_adc_millivolts);
}

SEGSCOPE_HELPER void analogWrite(pin_size_t pin, int duty) { segscope_note("analogWrite does nothing here."); }
#if SEGSCOPE_UNO
SEGSCOPE_HELPER void analogReference(uint8_t source) {
  if (source == EXTERNAL) segscope_note("The AREF pin was taken to be at 5 V.");
  segscope_adc_millivolts = source == INTERNAL ? 1100 : SEGSCOPE_ADC_MILLIVOLTS;
}
#else
SEGSCOPE_HELPER void analogReference(uint8_t source) { segscope_note("analogReference does nothing here."); }
SEGSCOPE_HELPER void analogReadResolution(int bits) { segscope_adc_bits = bits; }
#endif
SEGSCOPE_HELPER void noTone(pin_size_t pin) {}

static inline long map(long value, long from, long to, long least, long most) { return (value - from) * (most - least) / (to - from) + least; }

#ifdef __cplusplus
static inline void yield() {}
inline void tone(pin_size_t, unsigned, unsigned long = 0) { segscope_note("tone does nothing here."); }
inline void randomSeed(unsigned long seed) { segscope_random_state = seed ? seed : segscope_random_state; }
inline long random(long limit) { return limit ? segscope_next_random(&segscope_random_state) % limit : 0; }
inline long random(long least, long limit) { return least < limit ? least + random(limit - least) : least; }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return high << 8 | low; }
inline uint16_t makeWord(uint16_t value) { return value; }
#define word(...) makeWord(__VA_ARGS__)
template <class A, class B> constexpr auto min(A a, B b) { return a < b ? a : b; }
template <class A, class B> constexpr auto max(A a, B b) { return a > b ? a : b; }
inline bool isDigit(int letter) { return isdigit(letter); }
inline bool isAlpha(int letter) { return isalpha(letter); }
inline bool isAlphaNumeric(int letter) { return isalnum(letter); }
inline bool isSpace(int letter) { return isspace(letter); }
inline bool isWhitespace(int letter) { return isblank(letter); }
inline bool isHexadecimalDigit(int letter) { return isxdigit(letter); }
inline bool isPunct(int letter) { return ispunct(letter); }
inline bool isUpperCase(int letter) { return isupper(letter); }
inline bool isLowerCase(int letter) { return islower(letter); }
inline bool isPrintable(int letter) { return isprint(letter); }
inline int toUpperCase(int letter) { return toupper(letter); }
inline int toLowerCase(int letter) { return tolower(letter); }

void setup();
void loop();
}
#include <segscope/serial.h>
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif
