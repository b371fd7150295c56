/* The STM32 Arduino core's names for pins, such as PA4. */
#pragma once
#include <segscope/stm32_hal.h>

#define SEGSCOPE_PORT(p, first) p##0 = first, p##1, p##2, p##3, p##4, p##5, p##6, p##7, p##8, p##9, p##10, p##11, p##12, p##13, p##14, p##15
enum { SEGSCOPE_PORT(PA, 256), SEGSCOPE_PORT(PB, 272), SEGSCOPE_PORT(PC, 288), SEGSCOPE_PORT(PD, 304) };
