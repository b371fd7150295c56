/* STM32 HAL's GPIO, I²C, SPI, UART and delay calls.
   Stands for: stm32*xx.h stm32*xx_hal*.h stm32*x6.h stm32*x8.h stm32*xb.h stm32*xc.h stm32*xe.h */
#pragma once
#include <segscope/calls.h>
#include <stdio.h>

#define __IO volatile
#define __weak __attribute__((weak))
#define __STATIC_INLINE static inline
#define UNUSED(name) (void)(name)
#define HAL_MAX_DELAY 0xFFFFFFFFu
#define assert_param(condition) (void)0
#define __NOP() segscope_call(SEGSCOPE_WAIT, 0, 0, 1000000000 / SEGSCOPE_CPU_HZ)
#define __WFI() segscope_wait(0, 100)
#define __disable_irq() segscope_allow_interrupts(false)
#define __enable_irq() segscope_allow_interrupts(true)
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

#ifdef __cplusplus
extern "C" {
#endif

SEGSCOPE_HELPER HAL_StatusTypeDef segscope_succeed(const void *settings) { return HAL_OK; }
SEGSCOPE_HELPER HAL_StatusTypeDef HAL_Init(void) { return HAL_OK; }
SEGSCOPE_HELPER uint32_t HAL_GetTick(void) { return (uint32_t)segscope_call(SEGSCOPE_NOW, 1000, -1, 0); }

/* The HAL adds a tick, so that the wait is never too short. */
SEGSCOPE_API void HAL_Delay(uint32_t ms) { segscope_wait_until((segscope_now_us() / 1000 + ms + 1) * 1000); }

/* When that many whole ticks have passed. */
SEGSCOPE_HELPER uint64_t segscope_after_ticks(uint64_t ticks) { return (segscope_now_us() / 1000 + ticks) * 1000; }

/* Interrupts are taken to be enabled, and a DMA channel needs only to be linked to its handle. */
typedef struct { uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment, MemDataAlignment, Mode, Priority, FIFOMode; } DMA_InitTypeDef;
typedef struct __DMA_HandleTypeDef { void *Instance; DMA_InitTypeDef Init; void *Parent; } DMA_HandleTypeDef;
#define HAL_DMA_Init(handle) segscope_succeed(handle)
#define HAL_DMA_DeInit(handle) segscope_succeed(handle)
#define __HAL_LINKDMA(handle, field, dma) ((handle)->field = &(dma), (dma).Parent = (handle))
#define HAL_IncTick() (void)0
#define HAL_SYSTICK_Config(...) (void)0
#define HAL_SYSTICK_CLKSourceConfig(...) (void)0
#define HAL_NVIC_SetPriority(...) (void)0
#define HAL_NVIC_SetPriorityGrouping(...) (void)0
#define HAL_NVIC_EnableIRQ(...) (void)0
#define HAL_NVIC_DisableIRQ(...) (void)0

#include <segscope/stm32_clocks.h>
#include <segscope/stm32_gpio.h>
#include <segscope/stm32_i2c.h>
#include <segscope/stm32_spi.h>

typedef struct {
  uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling, ClockPrescaler;
} UART_InitTypeDef;
typedef struct __UART_HandleTypeDef { void *Instance; UART_InitTypeDef Init; struct { uint32_t AdvFeatureInit; } AdvancedInit; } UART_HandleTypeDef;
#define USART1 ((void *)1)
#define USART2 ((void *)2)
#define USART3 ((void *)3)
#define LPUART1 ((void *)4)
#define HAL_UART_Init(handle) segscope_succeed(handle)
#define HAL_UARTEx_SetTxFifoThreshold(handle, level) segscope_succeed(handle)
#define HAL_UARTEx_SetRxFifoThreshold(handle, level) segscope_succeed(handle)
#define HAL_UARTEx_DisableFifoMode(handle) segscope_succeed(handle)

SEGSCOPE_API HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  while (count--) segscope_call(SEGSCOPE_SERIAL, *bytes++, uart->Init.BaudRate, 0);
  return HAL_OK;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, uint8_t *bytes, uint16_t count, uint32_t timeout) {
  for (uint64_t end = segscope_after_ticks(timeout + 1ull); count;) {
    int byte = segscope_call(SEGSCOPE_SERIAL_READ, false, 0, 0);
    if (byte >= 0) *bytes++ = (uint8_t)byte, count--;
    else if (!timeout || segscope_now_us() >= end) return HAL_TIMEOUT;
    else segscope_wait(0, 100);
  }
  return HAL_OK;
}

#ifdef __cplusplus
}
#endif
