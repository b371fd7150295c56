/* What the other headers are built on: numbered calls to the board. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  SEGSCOPE_NOTHING, SEGSCOPE_WAIT, SEGSCOPE_NOW,
  SEGSCOPE_PIN_MODE, SEGSCOPE_PIN_WRITE, SEGSCOPE_PIN_READ, SEGSCOPE_PIN_SET_UP,
  SEGSCOPE_I2C_START, SEGSCOPE_I2C_WRITE, SEGSCOPE_I2C_STOP, SEGSCOPE_I2C_DROPPED,
  SEGSCOPE_SPI_SET_UP, SEGSCOPE_SPI_TRANSFER, SEGSCOPE_SERIAL,
  SEGSCOPE_AT = 100, SEGSCOPE_NOTE, SEGSCOPE_FAIL
};
enum { SEGSCOPE_INPUT, SEGSCOPE_OUTPUT, SEGSCOPE_PULL_UP, SEGSCOPE_OPEN_DRAIN };
enum { SEGSCOPE_CHANGE = 1, SEGSCOPE_FALLING, SEGSCOPE_RISING };

int32_t segscope_call(int call, int32_t a, int32_t b, int32_t c);
void segscope_at(const char *file, int line);
void segscope_note(const char *text);
void segscope_wait(uint32_t ms, uint32_t us);
/* A START, then bytes until one is refused. Returns how many were acknowledged, the address byte among them. */
size_t segscope_i2c_send(uint32_t hz, uint8_t first, const uint8_t *head, size_t head_count, const uint8_t *bytes, size_t count);
/* Calls `handler` on that edge of the pin; with 0, on none. */
void segscope_watch_pin(int pin, int edge, void (*handler)(void));
void segscope_allow_interrupts(bool allowed);

#ifdef __cplusplus
}

/* As a default argument, this is the caller's place. */
struct SegscopePlace {
  const char *file;
  int line;
  SegscopePlace(const char *file = __builtin_FILE(), int line = __builtin_LINE()) : file(file), line(line) {}
  void mark() const { segscope_at(file, line); }
};
#endif

#define SEGSCOPE_HERE(call) (segscope_at(__FILE__, __LINE__), call)
