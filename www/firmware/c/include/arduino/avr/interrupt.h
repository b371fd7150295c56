#pragma once
#include <segscope/calls.h>

#define sei() segscope_allow_interrupts(true)
#define cli() segscope_allow_interrupts(false)
#define ISR(...) _Pragma("GCC error \"an ISR cannot be run from source\"") void segscope_isr(void)
