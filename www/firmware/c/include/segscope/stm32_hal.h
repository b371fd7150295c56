/* STM32 HAL's GPIO, I²C, SPI, UART and delay calls. Any family's header leads here. */
#pragma once
#include <segscope/calls.h>
#include <segscope/stm32_clocks.h>

/* Assumed: the clock that most families wake up with. */
#define SEGSCOPE_BUS_HZ 8000000u

#define __IO volatile
#define __weak __attribute__((weak))
#define UNUSED(name) (void)(name)
#define HAL_MAX_DELAY 0xFFFFFFFFu
#define assert_param(condition) (void)0
#define __NOP() (void)0
#define __WFI() segscope_wait(0, 100)
#define __disable_irq() segscope_allow_interrupts(false)
#define __enable_irq() segscope_allow_interrupts(true)
enum { RESET, SET, DISABLE = 0, ENABLE };

static inline HAL_StatusTypeDef HAL_Init(void) { return HAL_OK; }
static inline void HAL_Delay(uint32_t ms) { segscope_wait(ms + 1, 0); }
static inline uint32_t HAL_GetTick(void) { return (uint32_t)segscope_call(SEGSCOPE_NOW, 1000, -1, 0); }

/* Ports and peripherals are only numbers here, so code that reaches into their registers does not compile. */
typedef struct GPIO_TypeDef GPIO_TypeDef;
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct { uint32_t Pin, Mode, Pull, Speed, Alternate; } GPIO_InitTypeDef;
#define GPIOA ((GPIO_TypeDef *)256)
#define GPIOB ((GPIO_TypeDef *)272)
#define GPIOC ((GPIO_TypeDef *)288)
#define GPIOD ((GPIO_TypeDef *)304)
#define GPIOE ((GPIO_TypeDef *)320)
#define GPIOF ((GPIO_TypeDef *)336)
#define GPIOG ((GPIO_TypeDef *)352)
#define GPIOH ((GPIO_TypeDef *)368)
enum {
  GPIO_PIN_0 = 1, GPIO_PIN_1 = 1 << 1, GPIO_PIN_2 = 1 << 2, GPIO_PIN_3 = 1 << 3, GPIO_PIN_4 = 1 << 4, GPIO_PIN_5 = 1 << 5,
  GPIO_PIN_6 = 1 << 6, GPIO_PIN_7 = 1 << 7, GPIO_PIN_8 = 1 << 8, GPIO_PIN_9 = 1 << 9, GPIO_PIN_10 = 1 << 10,
  GPIO_PIN_11 = 1 << 11, GPIO_PIN_12 = 1 << 12, GPIO_PIN_13 = 1 << 13, GPIO_PIN_14 = 1 << 14, GPIO_PIN_15 = 1 << 15,
  GPIO_PIN_All = 0xFFFF
};
enum { GPIO_MODE_INPUT, GPIO_MODE_OUTPUT_PP, GPIO_MODE_OUTPUT_OD = 3, GPIO_MODE_AF_PP, GPIO_MODE_AF_OD, GPIO_MODE_ANALOG };
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum { GPIO_SPEED_FREQ_LOW, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH };

static inline int segscope_on_pins(int call, GPIO_TypeDef *port, uint32_t pins, int value) {
  int any = 0;
  for (; pins; pins &= pins - 1) any |= segscope_call(call, (int)(intptr_t)port + __builtin_ctz(pins), value, 0);
  return any;
}
static inline void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init) {
  int mode = init->Mode == GPIO_MODE_INPUT && init->Pull == GPIO_PULLUP ? SEGSCOPE_PULL_UP : (int)init->Mode;
  if (mode <= SEGSCOPE_OPEN_DRAIN) segscope_on_pins(SEGSCOPE_PIN_MODE, port, init->Pin, mode);
}
static inline void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins) { segscope_on_pins(SEGSCOPE_PIN_MODE, port, pins, SEGSCOPE_INPUT); }
static inline void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int state) { segscope_on_pins(SEGSCOPE_PIN_WRITE, port, pins, state); }
static inline GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins) { return (GPIO_PinState)segscope_on_pins(SEGSCOPE_PIN_READ, port, pins, 0); }
static inline void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins) {
  for (; pins; pins &= pins - 1) HAL_GPIO_WritePin(port, pins & -pins, !HAL_GPIO_ReadPin(port, pins & -pins));
}

typedef struct {
  uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;
typedef struct __I2C_HandleTypeDef { void *Instance; I2C_InitTypeDef Init; uint32_t ErrorCode; } I2C_HandleTypeDef;
#define I2C1 ((void *)1)
#define I2C2 ((void *)2)
#define I2C3 ((void *)3)
enum {
  I2C_DUTYCYCLE_2, I2C_DUTYCYCLE_16_9, I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE, I2C_OA2_NOMASK, I2C_GENERALCALL_DISABLE,
  I2C_NOSTRETCH_DISABLE, I2C_ANALOGFILTER_ENABLE, I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT, HAL_I2C_STATE_READY = 0x20,
  HAL_I2C_ERROR_NONE = 0, HAL_I2C_ERROR_AF = 4
};
#define HAL_I2C_Init(handle) segscope_succeed(handle)
#define HAL_I2CEx_ConfigAnalogFilter(handle, filter) segscope_succeed(handle)
#define HAL_I2CEx_ConfigDigitalFilter(handle, filter) segscope_succeed(handle)
#define HAL_I2C_GetState(handle) HAL_I2C_STATE_READY
#define HAL_I2C_GetError(handle) ((handle)->ErrorCode)

static inline HAL_StatusTypeDef segscope_hal_i2c(I2C_HandleTypeDef *i2c, uint8_t first, const uint8_t *head, size_t head_count, const uint8_t *bytes, size_t count) {
  if (!i2c->Init.ClockSpeed) segscope_note("The I²C handle has no Init.ClockSpeed, so the bus ran at 100 kHz.");
  bool is_whole = segscope_i2c_send(i2c->Init.ClockSpeed ? i2c->Init.ClockSpeed : 100000, first, head, head_count, bytes, count) > head_count + count;
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  i2c->ErrorCode = is_whole ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
  return is_whole ? HAL_OK : HAL_ERROR;
}
static inline HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, address & 0xFE, 0, 0, bytes, count);
}
static inline HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, address | 1, 0, 0, 0, 0);
}
static inline HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t size, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  uint8_t head[] = {(uint8_t)(at >> 8), (uint8_t)at};
  size_t width = size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
  return segscope_hal_i2c(i2c, address & 0xFE, head + 2 - width, width, bytes, count);
}
static inline HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials, uint32_t timeout) {
  while (HAL_I2C_Master_Transmit(i2c, address, 0, 0, timeout) != HAL_OK) if (trials-- <= 1) return HAL_ERROR;
  return HAL_OK;
}

typedef struct {
  uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit, TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;
typedef struct __SPI_HandleTypeDef { void *Instance; SPI_InitTypeDef Init; } SPI_HandleTypeDef;
#define SPI1 ((void *)1)
#define SPI2 ((void *)2)
#define SPI3 ((void *)3)
enum {
  SPI_MODE_MASTER, SPI_DIRECTION_2LINES, SPI_DIRECTION_1LINE, SPI_DATASIZE_8BIT, SPI_NSS_SOFT, SPI_TIMODE_DISABLE, SPI_CRCCALCULATION_DISABLE,
  SPI_CRC_LENGTH_DATASIZE, SPI_NSS_PULSE_ENABLE, SPI_NSS_PULSE_DISABLE, HAL_SPI_STATE_READY,
  SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = 2, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE = 1, SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB = 1,
  SPI_BAUDRATEPRESCALER_2 = 1, SPI_BAUDRATEPRESCALER_4, SPI_BAUDRATEPRESCALER_8, SPI_BAUDRATEPRESCALER_16, SPI_BAUDRATEPRESCALER_32,
  SPI_BAUDRATEPRESCALER_64, SPI_BAUDRATEPRESCALER_128, SPI_BAUDRATEPRESCALER_256
};
#define HAL_SPI_GetState(handle) HAL_SPI_STATE_READY

static inline HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi) {
  uint32_t shift = spi->Init.BaudRatePrescaler;
  segscope_note(shift ? "SPI's prescaler was taken to divide a bus clock of 8 MHz. A faster one may break the chip's timing."
                      : "The SPI handle has no prescaler, so the bus ran at 250 kHz. Unless Init says otherwise, it is in mode 0 with the MSB first.");
  segscope_call(SEGSCOPE_SPI_SET_UP, SEGSCOPE_BUS_HZ >> (shift ? shift : 5), spi->Init.CLKPolarity | spi->Init.CLKPhase, spi->Init.FirstBit);
  return HAL_OK;
}
static inline HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in, uint16_t count, uint32_t timeout) {
  HAL_SPI_Init(spi);
  for (uint16_t index = 0; index < count; index++) {
    uint8_t read = (uint8_t)segscope_call(SEGSCOPE_SPI_TRANSFER, out[index], 0, 0);
    if (in) in[index] = read;
  }
  return HAL_OK;
}
static inline HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count, uint32_t timeout) {
  return HAL_SPI_TransmitReceive(spi, out, 0, count, timeout);
}
static inline HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count, uint32_t timeout) {
  return HAL_SPI_TransmitReceive(spi, in, in, count, timeout);
}

typedef struct { uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling; } UART_InitTypeDef;
typedef struct __UART_HandleTypeDef { void *Instance; UART_InitTypeDef Init; } UART_HandleTypeDef;
#define USART1 ((void *)1)
#define USART2 ((void *)2)
#define USART3 ((void *)3)
enum { UART_WORDLENGTH_8B, UART_STOPBITS_1, UART_PARITY_NONE, UART_MODE_TX_RX, UART_HWCONTROL_NONE, UART_OVERSAMPLING_16 };
#define HAL_UART_Init(handle) segscope_succeed(handle)

static inline HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  while (count--) segscope_call(SEGSCOPE_SERIAL, *bytes++, uart->Init.BaudRate, 0);
  return HAL_OK;
}

#define HAL_Delay(...) SEGSCOPE_HERE(HAL_Delay(__VA_ARGS__))
#define HAL_GPIO_WritePin(...) SEGSCOPE_HERE(HAL_GPIO_WritePin(__VA_ARGS__))
#define HAL_GPIO_TogglePin(...) SEGSCOPE_HERE(HAL_GPIO_TogglePin(__VA_ARGS__))
#define HAL_I2C_Master_Transmit(...) SEGSCOPE_HERE(HAL_I2C_Master_Transmit(__VA_ARGS__))
#define HAL_I2C_Master_Receive(...) SEGSCOPE_HERE(HAL_I2C_Master_Receive(__VA_ARGS__))
#define HAL_I2C_Mem_Write(...) SEGSCOPE_HERE(HAL_I2C_Mem_Write(__VA_ARGS__))
#define HAL_I2C_IsDeviceReady(...) SEGSCOPE_HERE(HAL_I2C_IsDeviceReady(__VA_ARGS__))
#define HAL_SPI_TransmitReceive(...) SEGSCOPE_HERE(HAL_SPI_TransmitReceive(__VA_ARGS__))
#define HAL_SPI_Transmit(...) SEGSCOPE_HERE(HAL_SPI_Transmit(__VA_ARGS__))
#define HAL_SPI_Receive(...) SEGSCOPE_HERE(HAL_SPI_Receive(__VA_ARGS__))
