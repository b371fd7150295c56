#pragma once
#include <segscope/calls.h>

static inline void _delay_us(double us) { segscope_call(SEGSCOPE_WAIT, 0, (int32_t)us, (int32_t)(1000 * (us - (int32_t)us))); }
static inline void _delay_ms(double ms) { segscope_wait(0, (uint32_t)(1000 * ms)); }
