/* Put in front of every source that is built for an Uno: avr-libc's printf and rand, and its 32-bit double. */
#pragma once

/* An AVR's libc lacks this, so programs use the name for their own variables. */
#define index segscope_libc_index
#include <math.h>
#include <segscope/numbers.h>
#include <stdarg.h>
#undef index

#ifdef __cplusplus
extern "C" {
#endif
int segscope_avr_vsnprintf(char *text, size_t room, const char *format, va_list values);
int segscope_avr_snprintf(char *text, size_t room, const char *format, ...);
int segscope_avr_printf(const char *format, ...);
#ifdef __cplusplus
}
#endif

#define vsnprintf(...) SEGSCOPE_HERE(segscope_avr_vsnprintf(__VA_ARGS__))
#define snprintf(...) SEGSCOPE_HERE(segscope_avr_snprintf(__VA_ARGS__))
#define vsprintf(text, ...) vsnprintf(text, INT16_MAX, __VA_ARGS__)
#define sprintf(text, ...) snprintf(text, INT16_MAX, __VA_ARGS__)
/* Displays often have a method of this name. */
#if SEGSCOPE_DECLARES_PRINTF
#define printf segscope_avr_printf
#else
#define printf(...) SEGSCOPE_HERE(segscope_avr_printf(__VA_ARGS__))
#endif

SEGSCOPE_SHARED unsigned long segscope_rand_state = 1;
SEGSCOPE_HELPER int segscope_avr_rand(void) { return segscope_next_random(&segscope_rand_state) & 0x7FFF; }
SEGSCOPE_HELPER void segscope_avr_srand(uint16_t seed) { segscope_rand_state = seed; }
SEGSCOPE_HELPER float segscope_avr_atof(const char *text) { return atof(text); }
#undef RAND_MAX
#define RAND_MAX 0x7FFF
#define rand segscope_avr_rand
#define srand segscope_avr_srand
#define atof segscope_avr_atof

#if SEGSCOPE_DOUBLE_IS_FLOAT
#define double float
#endif
