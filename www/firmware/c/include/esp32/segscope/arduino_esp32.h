/* What the ESP32's Arduino core adds, or numbers in its own way. */
#pragma once
#include <driver/gpio.h>
#include <freertos/FreeRTOS.h>

#define INPUT 0x01
#define OUTPUT 0x03
#define INPUT_PULLUP 0x05
#define INPUT_PULLDOWN 0x09
#define OUTPUT_OPEN_DRAIN 0x13
#define RISING 1
#define CHANGE 3
#define LED_BUILTIN 2
#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR
static const uint8_t A0 = 36, A3 = 39, A4 = 32, A5 = 33, A6 = 34, A7 = 35;

/* A default build logs nothing. */
#define log_e(...) (void)0
#define log_w log_e
#define log_i log_e
#define log_d log_e
#define log_v log_e
