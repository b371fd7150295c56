/* wiringPi's pins, waits and I²C calls. A pin has the number that the program gives it.
   Stands for: wiringPiI2C.h */
#pragma once
#include <i2c/smbus.h>

#define LOW 0
#define HIGH 1
#define INPUT SEGSCOPE_INPUT
#define OUTPUT SEGSCOPE_OUTPUT
enum { PUD_OFF, PUD_DOWN, PUD_UP };

SEGSCOPE_API int wiringPiSetup(void) { return 0; }
SEGSCOPE_API int wiringPiSetupGpio(void) { return 0; }
SEGSCOPE_API void pinMode(int pin, int mode) { segscope_call(SEGSCOPE_PIN_MODE, pin, mode, 0); }
SEGSCOPE_API void pullUpDnControl(int pin, int pull) {
  int mode = segscope_call(SEGSCOPE_PIN_MODE, pin, pull == PUD_UP ? SEGSCOPE_PULL_UP : pull == PUD_DOWN ? SEGSCOPE_PULL_DOWN : INPUT, 0);
  if (mode == OUTPUT) pinMode(pin, OUTPUT);
}
SEGSCOPE_API void digitalWrite(int pin, int level) { segscope_call(SEGSCOPE_PIN_WRITE, pin, level, 0); }
SEGSCOPE_API int digitalRead(int pin) { return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0); }
SEGSCOPE_API void delay(unsigned ms) { segscope_wait(ms, 0); }
SEGSCOPE_API void delayMicroseconds(unsigned us) { segscope_wait(0, us); }
SEGSCOPE_HELPER unsigned millis(void) { return segscope_call(SEGSCOPE_NOW, 1000, -1, 0); }
SEGSCOPE_HELPER unsigned micros(void) { return segscope_call(SEGSCOPE_NOW, 1000000, -1, 0); }

SEGSCOPE_API int wiringPiI2CSetup(int address) {
  int file = open("/dev/i2c-1", O_RDWR);
  return ioctl(file, I2C_SLAVE, address) < 0 ? -1 : file;
}
SEGSCOPE_HELPER int segscope_or_minus_one(int result) { return result < 0 ? -1 : result; }
SEGSCOPE_API int wiringPiI2CWrite(int file, int value) { return segscope_or_minus_one(i2c_smbus_write_byte(file, value)); }
SEGSCOPE_API int wiringPiI2CWriteReg8(int file, int at, int value) { return segscope_or_minus_one(i2c_smbus_write_byte_data(file, at, value)); }
SEGSCOPE_API int wiringPiI2CWriteReg16(int file, int at, int value) { return segscope_or_minus_one(i2c_smbus_write_word_data(file, at, value)); }
SEGSCOPE_API int wiringPiI2CRead(int file) { return segscope_or_minus_one(i2c_smbus_read_byte(file)); }
SEGSCOPE_API int wiringPiI2CReadReg8(int file, int at) { return segscope_or_minus_one(i2c_smbus_read_byte_data(file, at)); }
SEGSCOPE_API int wiringPiI2CReadReg16(int file, int at) { return segscope_or_minus_one(i2c_smbus_read_word_data(file, at)); }
