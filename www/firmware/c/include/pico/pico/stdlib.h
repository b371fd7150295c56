/* The Pico SDK's time, standard I/O and second core.
   Stands for: pico.h pico/types.h pico/time.h pico/stdio.h pico/platform.h pico/error.h pico/binary_info.h pico/multicore.h
   hardware/timer.h hardware/sync.h */
#pragma once
#include <assert.h>
#include <hardware/gpio.h>
#include <stdarg.h>
#include <stdio.h>

#define PICO_DEFAULT_LED_PIN 25
#define PICO_DEFAULT_I2C 0
#define PICO_DEFAULT_I2C_SDA_PIN SEGSCOPE_SDA_PIN
#define PICO_DEFAULT_I2C_SCL_PIN SEGSCOPE_SCL_PIN
#define PICO_DEFAULT_SPI 0
#define PICO_DEFAULT_SPI_SCK_PIN SEGSCOPE_SCK_PIN
#define PICO_DEFAULT_SPI_TX_PIN SEGSCOPE_SDI_PIN
#define PICO_DEFAULT_SPI_RX_PIN SEGSCOPE_SDO_PIN
#define PICO_DEFAULT_SPI_CSN_PIN SEGSCOPE_SCE_PIN
enum pico_error_codes { PICO_OK, PICO_ERROR_NONE = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2, PICO_ERROR_NO_DATA = -3 };
#define _u(number) number##u
#define count_of(array) (sizeof(array) / sizeof *(array))
#define __not_in_flash_func(name) name
#define __time_critical_func(name) name
#define bi_decl(...)
#define tight_loop_contents() (void)0
#define hard_assert assert
#define panic(...) (printf(__VA_ARGS__), SEGSCOPE_HERE(segscope_fail("the program called panic")))
#ifndef MIN
#define MIN(a, b) ((b) > (a) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

typedef uint64_t absolute_time_t;
SEGSCOPE_HELPER uint64_t time_us_64(void) { return segscope_now_us(); }
SEGSCOPE_HELPER uint32_t time_us_32(void) { return (uint32_t)time_us_64(); }
SEGSCOPE_HELPER absolute_time_t get_absolute_time(void) { return time_us_64(); }
SEGSCOPE_HELPER uint64_t to_us_since_boot(absolute_time_t time) { return time; }
SEGSCOPE_HELPER uint32_t to_ms_since_boot(absolute_time_t time) { return (uint32_t)(time / 1000); }
SEGSCOPE_HELPER absolute_time_t delayed_by_us(absolute_time_t time, uint64_t us) { return time + us; }
SEGSCOPE_HELPER absolute_time_t delayed_by_ms(absolute_time_t time, uint32_t ms) { return time + 1000ull * ms; }
SEGSCOPE_HELPER absolute_time_t make_timeout_time_us(uint64_t us) { return time_us_64() + us; }
SEGSCOPE_HELPER absolute_time_t make_timeout_time_ms(uint32_t ms) { return delayed_by_ms(time_us_64(), ms); }
SEGSCOPE_HELPER int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to) { return (int64_t)(to - from); }
SEGSCOPE_HELPER bool time_reached(absolute_time_t time) { return time_us_64() >= time; }

SEGSCOPE_API void sleep_until(absolute_time_t time) { segscope_task_sleep_until(time); }
SEGSCOPE_API void sleep_ms(uint32_t ms) { sleep_until(make_timeout_time_ms(ms)); }
SEGSCOPE_API void sleep_us(uint64_t us) { segscope_wait((uint32_t)(us / 1000), us % 1000); }
SEGSCOPE_API void busy_wait_ms(uint32_t ms) { segscope_wait(ms, 0); }
SEGSCOPE_API void busy_wait_us(uint64_t us) { sleep_us(us); }
SEGSCOPE_API void busy_wait_us_32(uint32_t us) { sleep_us(us); }
SEGSCOPE_API void busy_wait_at_least_cycles(uint32_t cycles) { segscope_call(SEGSCOPE_WAIT, 0, cycles / 125, cycles % 125 * 8); }

SEGSCOPE_HELPER bool stdio_init_all(void) { return true; }
SEGSCOPE_HELPER bool stdio_usb_connected(void) { return true; }
SEGSCOPE_API int getchar_timeout_us(uint32_t us) {
  for (absolute_time_t end = make_timeout_time_us(us); !segscope_call(SEGSCOPE_SERIAL_AVAILABLE, 0, 0, 0); sleep_us(10)) {
    if (time_reached(end)) return PICO_ERROR_TIMEOUT;
  }
  return segscope_call(SEGSCOPE_SERIAL_READ, false, 0, 0);
}

SEGSCOPE_HELPER uint32_t save_and_disable_interrupts(void) { return segscope_allow_interrupts(false), 0; }
SEGSCOPE_HELPER void restore_interrupts(uint32_t saved) { segscope_allow_interrupts(true); }

SEGSCOPE_HELPER void segscope_run_core(void *entry) { ((void (*)(void))entry)(); }
#define multicore_launch_core1(entry) SEGSCOPE_HERE(segscope_task_add(segscope_run_core, (void *)(entry), #entry))
