/* What CubeMX's SystemClock_Config names. The settings are accepted, and change nothing. */
#pragma once
#include <stdint.h>

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

static inline HAL_StatusTypeDef segscope_succeed(const void *settings) { return HAL_OK; }

typedef struct { uint32_t PLLState, PLLSource, PLLM, PLLN, PLLP, PLLQ, PLLR, PLLMUL, PLLDIV, PREDIV; } RCC_PLLInitTypeDef;
typedef struct {
  uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, HSIState, HSIDiv, HSICalibrationValue, LSIState;
  uint32_t MSIState, MSICalibrationValue, MSIClockRange;
  RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;
typedef struct { uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider; } RCC_ClkInitTypeDef;
typedef struct { uint32_t PeriphClockSelection, I2c1ClockSelection, Usart1ClockSelection, Usart2ClockSelection; } RCC_PeriphCLKInitTypeDef;

#define HAL_RCC_OscConfig(settings) segscope_succeed(settings)
#define HAL_RCC_ClockConfig(settings, latency) segscope_succeed(settings)
#define HAL_RCCEx_PeriphCLKConfig(settings) segscope_succeed(settings)
#define HAL_PWREx_ControlVoltageScaling(scale) segscope_succeed(0)
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) (void)0
/* The RCC_ constants and the macros that enable clocks are defined as a program names them. */
