/* What the other headers are built on: numbered calls to the board. */
#pragma once
#include <segscope/program.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A function of ours. Its blocks take no time: the board's row says how long a pin call takes. */
#define SEGSCOPE_UNTIMED __attribute__((no_sanitize("coverage")))
#define SEGSCOPE_HELPER SEGSCOPE_UNTIMED static inline
/* One that programs call. `headers.ts` wraps it in a macro that tells the board the caller's line. */
#define SEGSCOPE_API SEGSCOPE_HELPER
/* A variable in a header, which all sources share. */
#define SEGSCOPE_SHARED __attribute__((weak))

enum {
  SEGSCOPE_NOTHING, SEGSCOPE_WAIT, SEGSCOPE_NOW,
  SEGSCOPE_PIN_MODE, SEGSCOPE_PIN_WRITE, SEGSCOPE_PIN_READ, SEGSCOPE_PIN_SET_UP,
  SEGSCOPE_I2C_START, SEGSCOPE_I2C_WRITE, SEGSCOPE_I2C_STOP, SEGSCOPE_I2C_DROPPED,
  SEGSCOPE_SPI_SET_UP, SEGSCOPE_SPI_TRANSFER, SEGSCOPE_SERIAL,
  SEGSCOPE_I2C_READ, SEGSCOPE_I2C_PINS, SEGSCOPE_I2C_PENDING, SEGSCOPE_SPI_PINS,
  SEGSCOPE_ANALOG_READ, SEGSCOPE_SERIAL_AVAILABLE, SEGSCOPE_SERIAL_READ,
  SEGSCOPE_AT = 100, SEGSCOPE_NOTE, SEGSCOPE_FAIL, SEGSCOPE_DIFFERENCE, SEGSCOPE_SUSPECT, SEGSCOPE_STUB_CALLED
};
enum { SEGSCOPE_INPUT, SEGSCOPE_OUTPUT, SEGSCOPE_PULL_UP, SEGSCOPE_OPEN_DRAIN, SEGSCOPE_PULL_DOWN };
enum { SEGSCOPE_LOW_LEVEL, SEGSCOPE_CHANGE, SEGSCOPE_FALLING, SEGSCOPE_RISING };
#define SEGSCOPE_NEVER UINT64_MAX

int32_t segscope_call(int call, int32_t a, int32_t b, int32_t c);
void segscope_at(const char *file, int line);

/* A note about the whole run. */
void segscope_note(const char *text);
/* A note at the present line, where the board may surprise. */
void segscope_difference(const char *message, const char *fix);
/* The same for a call that sent nothing. It is also the reason that is given if nothing reaches the chip. */
void segscope_refuse(const char *message, const char *fix);
_Noreturn void segscope_fail(const char *text);
/* Reports that a stub was called, and returns 0. */
int segscope_stub_called(const char *name, ...);

uint64_t segscope_now_us(void);
void segscope_wait(uint32_t ms, uint32_t us);
void segscope_wait_until(uint64_t us);

/* No I²C byte is started from this time on. Whoever sets it puts SEGSCOPE_NEVER back. */
extern uint64_t segscope_i2c_deadline;
/* A START, then bytes until one is refused. Returns how many were acknowledged, the address byte among them. */
size_t segscope_i2c_send(uint32_t hz, uint8_t first, const uint8_t *head, size_t head_count, const uint8_t *bytes, size_t count);
/* A START and a read from a 7-bit address. Returns whether the address was acknowledged. */
bool segscope_i2c_receive(uint32_t hz, uint8_t address, uint8_t *bytes, size_t count);
/* One SPI word of 8 or 16 bits. */
uint16_t segscope_spi_word(uint16_t word, int bits, bool lsb_first);

/* Calls `handler(argument)` on that edge of the pin; with no handler, on none. */
void segscope_watch_pin(int pin, int edge, void (*handler)(void *), void *argument);
void segscope_allow_interrupts(bool allowed);
/* Calls `step(argument)` between the program's own steps, as an interrupt or DMA works, until it returns false. */
void segscope_in_background(bool (*step)(void *), void *argument);

/* There is one stack, so tasks cannot take turns. A task starts when the one before it has ended or only sleeps. */
void segscope_task_add(void (*function)(void *), void *argument, const char *name);
void segscope_task_sleep_until(uint64_t us);
/* Lets background work and the waiting tasks finish. */
void segscope_finish(void);

#ifdef __cplusplus
}

/* As a default argument, this is the caller's place. */
struct SegscopePlace {
  const char *file;
  int line;
  SEGSCOPE_UNTIMED SegscopePlace(const char *file = __builtin_FILE(), int line = __builtin_LINE()) : file(file), line(line) {}
  SEGSCOPE_UNTIMED void mark() const { segscope_at(file, line); }
};
#endif

#define SEGSCOPE_HERE(call) (segscope_at(__FILE__, __LINE__), call)
