/* CubeMX's SystemClock_Config, from which I²C's Timing and SPI's prescaler get their clocks.
   `stm32.ts` defines each RCC_ constant that a program names: a factor is itself, and a source is one of these. */
#pragma once

enum { SEGSCOPE_FROM_BUS, SEGSCOPE_FROM_HSI, SEGSCOPE_FROM_HALF_HSI, SEGSCOPE_FROM_HSE, SEGSCOPE_FROM_MSI, SEGSCOPE_FROM_HSI48, SEGSCOPE_FROM_PLL, SEGSCOPE_FROM_SYSCLK };

typedef struct {
  uint32_t PLLState, PLLSource, PLLM, PLLN, PLLP, PLLQ, PLLR, PLLMUL, PLLDIV, PREDIV, PLLRGE, PLLVCOSEL, PLLFRACN;
} RCC_PLLInitTypeDef;
typedef struct {
  uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, HSIState, HSIDiv, HSICalibrationValue, LSIState;
  uint32_t MSIState, MSICalibrationValue, MSIClockRange, HSI14State, HSI14CalibrationValue, HSI48State;
  RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;
typedef struct { uint32_t ClockType, SYSCLKSource, SYSCLKDivider, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider, APB3CLKDivider, APB4CLKDivider; } RCC_ClkInitTypeDef;
typedef struct {
  uint32_t PeriphClockSelection, I2c1ClockSelection, I2c2ClockSelection, I2c3ClockSelection, Usart1ClockSelection, Usart2ClockSelection;
  uint32_t Lpuart1ClockSelection, RTCClockSelection, AdcClockSelection, UsbClockSelection;
} RCC_PeriphCLKInitTypeDef;

SEGSCOPE_SHARED RCC_OscInitTypeDef segscope_oscillators;
SEGSCOPE_SHARED RCC_ClkInitTypeDef segscope_buses;
SEGSCOPE_SHARED uint32_t segscope_i2c_source = SEGSCOPE_STM32_I2C_SOURCE, SystemCoreClock = SEGSCOPE_STM32_RESET_HZ;

SEGSCOPE_HELPER uint32_t segscope_factor(uint32_t setting) { return setting ? setting : 1; }

SEGSCOPE_HELPER uint32_t segscope_source_hz(uint32_t source) {
  const RCC_OscInitTypeDef *set = &segscope_oscillators;
  const RCC_PLLInitTypeDef *pll = &set->PLL;
  switch (source) {
  case SEGSCOPE_FROM_HSI: return SEGSCOPE_STM32_HSI_HZ;
  case SEGSCOPE_FROM_HALF_HSI: return SEGSCOPE_STM32_HSI_HZ / 2;
  case SEGSCOPE_FROM_HSI48: return 48000000;
  case SEGSCOPE_FROM_MSI: return set->MSIClockRange ? set->MSIClockRange : SEGSCOPE_STM32_RESET_HZ;
  case SEGSCOPE_FROM_HSE:
#ifdef HSE_VALUE
    return HSE_VALUE;
#else
    return segscope_note("The STM32's crystal was taken to run at 8 MHz. Define HSE_VALUE if it does not."), 8000000;
#endif
  case SEGSCOPE_FROM_PLL: {
    uint64_t in = pll->PLLSource == SEGSCOPE_FROM_PLL ? 0 : segscope_source_hz(pll->PLLSource);
    if (pll->PLLN) return in * pll->PLLN / segscope_factor(pll->PLLM) / segscope_factor(SEGSCOPE_STM32_USES_PLLR ? pll->PLLR : pll->PLLP);
    uint32_t before = pll->PLLSource == SEGSCOPE_FROM_HSE ? segscope_factor(set->HSEPredivValue) : 1;
    return in * segscope_factor(pll->PLLMUL) / before / segscope_factor(pll->PREDIV) / segscope_factor(pll->PLLDIV);
  }
  default: return SEGSCOPE_STM32_RESET_HZ;
  }
}

SEGSCOPE_HELPER uint32_t HAL_RCC_GetSysClockFreq(void) {
  bool is_hsi = segscope_buses.SYSCLKSource == SEGSCOPE_FROM_HSI;
  return segscope_source_hz(segscope_buses.SYSCLKSource) / (is_hsi ? segscope_factor(segscope_oscillators.HSIDiv) : 1);
}
SEGSCOPE_HELPER uint32_t HAL_RCC_GetHCLKFreq(void) { return HAL_RCC_GetSysClockFreq() / segscope_factor(segscope_buses.AHBCLKDivider); }
SEGSCOPE_HELPER uint32_t HAL_RCC_GetPCLK1Freq(void) { return HAL_RCC_GetHCLKFreq() / segscope_factor(segscope_buses.APB1CLKDivider); }
SEGSCOPE_HELPER uint32_t HAL_RCC_GetPCLK2Freq(void) {
  /* Some families have one peripheral bus. */
  return segscope_buses.APB2CLKDivider ? HAL_RCC_GetHCLKFreq() / segscope_buses.APB2CLKDivider : HAL_RCC_GetPCLK1Freq();
}

SEGSCOPE_HELPER HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *settings) { return segscope_oscillators = *settings, HAL_OK; }

SEGSCOPE_HELPER HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *settings, uint32_t latency) {
  segscope_buses = *settings;
  return SystemCoreClock = HAL_RCC_GetHCLKFreq(), HAL_OK;
}

SEGSCOPE_HELPER HAL_StatusTypeDef HAL_RCCEx_PeriphCLKConfig(const RCC_PeriphCLKInitTypeDef *settings) {
  if (settings->I2c1ClockSelection) segscope_i2c_source = settings->I2c1ClockSelection;
  return HAL_OK;
}

/* Says what a bus's rate was worked out from. */
SEGSCOPE_HELPER void segscope_note_rate(const char *setting, uint32_t hz, uint32_t clock_hz) {
  char text[240];
  snprintf(text, sizeof text, "%s gives %u kHz from a clock of %u kHz.%s", setting, hz / 1000, clock_hz / 1000,
           segscope_buses.SYSCLKSource ? "" : " That clock is assumed, as the program does not set one. A faster one may break the chip's timing.");
  segscope_note(text);
}

#define HAL_PWREx_ControlVoltageScaling(scale) segscope_succeed(0)
#define HAL_PWREx_EnableOverDrive() segscope_succeed(0)
#define HAL_PWR_EnableBkUpAccess() (void)0
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) (void)0
