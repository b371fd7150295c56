#pragma once

typedef struct SPI_TypeDef SPI_TypeDef;
#define SPI1 ((SPI_TypeDef *)1)
#define SPI2 ((SPI_TypeDef *)2)
#define SPI3 ((SPI_TypeDef *)3)
typedef enum { HAL_SPI_STATE_RESET, HAL_SPI_STATE_READY, HAL_SPI_STATE_BUSY, HAL_SPI_STATE_BUSY_TX, HAL_SPI_STATE_BUSY_RX, HAL_SPI_STATE_BUSY_TX_RX } HAL_SPI_StateTypeDef;
enum {
  SPI_MODE_SLAVE = 0, SPI_MODE_MASTER, SPI_DIRECTION_2LINES = 0, SPI_DIRECTION_1LINE, SPI_TIMODE_DISABLE = 0, SPI_CRCCALCULATION_DISABLE = 0,
  SPI_CRC_LENGTH_DATASIZE = 0, SPI_NSS_SOFT = 0, SPI_NSS_HARD_OUTPUT, SPI_NSS_PULSE_DISABLE = 0, SPI_NSS_PULSE_ENABLE, HAL_SPI_ERROR_NONE = 0,
  SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = 2, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE = 1, SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB = 1,
  SPI_DATASIZE_4BIT = 4, SPI_DATASIZE_8BIT = 8, SPI_DATASIZE_16BIT = 16,
  SPI_BAUDRATEPRESCALER_2 = 1, SPI_BAUDRATEPRESCALER_4, SPI_BAUDRATEPRESCALER_8, SPI_BAUDRATEPRESCALER_16, SPI_BAUDRATEPRESCALER_32,
  SPI_BAUDRATEPRESCALER_64, SPI_BAUDRATEPRESCALER_128, SPI_BAUDRATEPRESCALER_256
};

typedef struct {
  uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit, TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;
typedef struct __SPI_HandleTypeDef {
  void *Instance;
  SPI_InitTypeDef Init;
  DMA_HandleTypeDef *hdmatx, *hdmarx;
  volatile HAL_SPI_StateTypeDef State;
  volatile uint32_t ErrorCode;
  /* What HAL_SPI_Init set, and the transfer that is under way. */
  struct { SPI_InitTypeDef set; uint32_t hz, left; const uint8_t *out; uint8_t *in; } own;
} SPI_HandleTypeDef;

__weak void HAL_SPI_MspInit(SPI_HandleTypeDef *), HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *), HAL_SPI_RxCpltCallback(SPI_HandleTypeDef *),
  HAL_SPI_TxRxCpltCallback(SPI_HandleTypeDef *);

/* The handle whose settings the bus has. */
SEGSCOPE_SHARED SPI_HandleTypeDef *segscope_spi_in_use;

SEGSCOPE_HELPER void segscope_use_spi(SPI_HandleTypeDef *spi) {
  segscope_spi_in_use = spi;
  segscope_call(SEGSCOPE_SPI_SET_UP, spi->own.hz, spi->own.set.CLKPolarity | spi->own.set.CLKPhase, spi->own.set.FirstBit);
}

/* Hardware NSS is low while the peripheral is enabled. Its pin is the usual one, unless the program gave it the other. */
SEGSCOPE_HELPER void segscope_set_nss(SPI_HandleTypeDef *spi, bool high) {
  if (spi->own.set.NSS != SPI_NSS_HARD_OUTPUT) return;
  bool is_on_pa15 = spi->Instance == SPI3 || (segscope_alternate_pins[0] & (GPIO_PIN_4 | GPIO_PIN_15)) == GPIO_PIN_15;
  int pin = spi->Instance == SPI2 ? (intptr_t)GPIOB + 12 : (intptr_t)GPIOA + (is_on_pa15 ? 15 : 4);
  segscope_call(SEGSCOPE_PIN_SET_UP, pin, SEGSCOPE_OUTPUT, high);
}
#define __HAL_SPI_ENABLE(spi) segscope_set_nss(spi, false)
#define __HAL_SPI_DISABLE(spi) segscope_set_nss(spi, true)

SEGSCOPE_API HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi) {
  if (!spi) return HAL_ERROR;
  if (spi->State == HAL_SPI_STATE_RESET && HAL_SPI_MspInit) HAL_SPI_MspInit(spi);
  /* Assumed, where the program sets no clock: the 8 MHz that many families wake up with. */
  uint32_t clock_hz = !segscope_buses.SYSCLKSource ? 8000000 : spi->Instance == SPI1 ? HAL_RCC_GetPCLK2Freq() : HAL_RCC_GetPCLK1Freq();
  spi->own.set = spi->Init;
  spi->own.hz = clock_hz >> segscope_factor(spi->Init.BaudRatePrescaler);
  segscope_note_rate("SPI's prescaler", spi->own.hz, clock_hz);
  if (spi->Init.NSS == SPI_NSS_HARD_OUTPUT)
    segscope_difference("Hardware NSS goes low at the first transfer and stays low, so it cannot be the chip's enable line.", "Use SPI_NSS_SOFT, and write that pin yourself.");
  segscope_use_spi(spi);
  return spi->State = HAL_SPI_STATE_READY, HAL_OK;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi) {
  segscope_set_nss(spi, true);
  segscope_call(SEGSCOPE_SPI_SET_UP, 0, 0, 0);
  return spi->State = HAL_SPI_STATE_RESET, HAL_OK;
}

SEGSCOPE_API HAL_SPI_StateTypeDef HAL_SPI_GetState(SPI_HandleTypeDef *spi) {
  if (!spi->own.hz && !SEGSCOPE_STM32_SETS_UP_SPI) {
    segscope_note("The program has no code that sets the SPI handle up, so HAL_SPI_Init was taken to have been called. Unless Init says otherwise, "
                  "the bus is in mode 0 with the MSB first, and the prescaler is 32.");
    spi->Init.Mode = SPI_MODE_MASTER;
    if (!spi->Init.BaudRatePrescaler) spi->Init.BaudRatePrescaler = SPI_BAUDRATEPRESCALER_32;
    HAL_SPI_Init(spi);
  }
  return spi->State;
}

SEGSCOPE_API uint32_t HAL_SPI_GetError(SPI_HandleTypeDef *spi) { return spi->ErrorCode; }

/* Sends one word. Returns whether the transfer goes on. */
SEGSCOPE_HELPER bool segscope_spi_step(SPI_HandleTypeDef *spi) {
  int bits = spi->own.set.DataSize ? spi->own.set.DataSize : 8, size = bits > 8 ? 2 : 1;
  uint16_t word = 0;
  __builtin_memcpy(&word, spi->own.out, size);
  segscope_set_nss(spi, false);
  word = segscope_spi_word(word, bits, spi->own.set.FirstBit);
  if (spi->own.set.NSSPMode && !spi->own.set.CLKPhase) segscope_set_nss(spi, true);
  if (spi->own.in) __builtin_memcpy(spi->own.in, &word, size), spi->own.in += size;
  spi->own.out += size;
  return --spi->own.left;
}

SEGSCOPE_HELPER bool segscope_spi_interrupt(void *handle) {
  SPI_HandleTypeDef *spi = (SPI_HandleTypeDef *)handle;
  if (spi->State < HAL_SPI_STATE_BUSY_TX) return false;
  if (segscope_spi_step(spi)) return true;
  void (*callback)(SPI_HandleTypeDef *) = spi->State == HAL_SPI_STATE_BUSY_TX ? HAL_SPI_TxCpltCallback
                                        : spi->State == HAL_SPI_STATE_BUSY_RX ? HAL_SPI_RxCpltCallback : HAL_SPI_TxRxCpltCallback;
  spi->State = HAL_SPI_STATE_READY;
  if (callback) callback(spi);
  return false;
}

SEGSCOPE_HELPER HAL_StatusTypeDef segscope_hal_spi(SPI_HandleTypeDef *spi, HAL_SPI_StateTypeDef state, const uint8_t *out, uint8_t *in,
                                                   uint16_t count, int way, uint32_t timeout) {
  if (HAL_SPI_GetState(spi) == HAL_SPI_STATE_RESET)
    return segscope_refuse("HAL_SPI_Init has not been called, so this call returned HAL_BUSY and sent nothing.", "Call HAL_SPI_Init first."), HAL_BUSY;
  if (spi->State != HAL_SPI_STATE_READY)
    return segscope_refuse("An earlier transfer was still running, so this call returned HAL_BUSY and sent nothing.", "Wait until HAL_SPI_GetState gives HAL_SPI_STATE_READY."), HAL_BUSY;
  if (!out || !count) return HAL_ERROR;
  if (spi->own.set.Mode != SPI_MODE_MASTER)
    return segscope_refuse("The SPI is a slave, so it makes no clock.", "Set Init.Mode to SPI_MODE_MASTER."), segscope_wait(timeout, 0), HAL_TIMEOUT;
  if (way == SEGSCOPE_DMA && SEGSCOPE_STM32_SETS_UP_SPI && HAL_SPI_MspInit && !spi->hdmatx)
    return segscope_refuse("No DMA channel is linked to the handle, so this call sent nothing.", "Link one with __HAL_LINKDMA."), HAL_ERROR;
  if (__builtin_memcmp(&spi->own.set, &spi->Init, sizeof spi->Init))
    segscope_difference("The handle's Init was changed after HAL_SPI_Init, so the bus still has the old settings.", "Call HAL_SPI_Init again.");
  if (segscope_spi_in_use != spi) segscope_use_spi(spi);
  spi->own.out = out;
  spi->own.in = in;
  spi->own.left = count;
  spi->State = state;
  if (way != SEGSCOPE_BLOCKING) return segscope_in_background(segscope_spi_interrupt, spi), HAL_OK;
  uint64_t end = segscope_after_ticks(timeout);
  /* Assumed: the HAL's own checks take 1 µs before the first word, and as long after the last. */
  segscope_wait(0, 1);
  while (segscope_spi_step(spi) && segscope_now_us() < end) {}
  segscope_wait(0, 1);
  if (spi->own.left) segscope_refuse("The timeout ran out during the transfer, so the rest was not sent.", "Give a longer timeout.");
  return spi->State = HAL_SPI_STATE_READY, spi->own.left ? HAL_TIMEOUT : HAL_OK;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *out, uint16_t count, uint32_t timeout) {
  return segscope_hal_spi(spi, HAL_SPI_STATE_BUSY_TX, out, 0, count, SEGSCOPE_BLOCKING, timeout);
}
/* A master sends the buffer's old bytes while it receives. */
SEGSCOPE_API HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *in, uint16_t count, uint32_t timeout) {
  return segscope_hal_spi(spi, HAL_SPI_STATE_BUSY_RX, in, in, count, SEGSCOPE_BLOCKING, timeout);
}
SEGSCOPE_API HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *out, uint8_t *in, uint16_t count, uint32_t timeout) {
  return segscope_hal_spi(spi, HAL_SPI_STATE_BUSY_TX_RX, out, in, count, SEGSCOPE_BLOCKING, timeout);
}

#define SEGSCOPE_SPI_LATER(spi, state, ...) SEGSCOPE_HERE(segscope_hal_spi(spi, HAL_SPI_STATE_BUSY_##state, __VA_ARGS__, 0))
#define HAL_SPI_Transmit_IT(spi, out, count) SEGSCOPE_SPI_LATER(spi, TX, out, 0, count, SEGSCOPE_INTERRUPT)
#define HAL_SPI_Transmit_DMA(spi, out, count) SEGSCOPE_SPI_LATER(spi, TX, out, 0, count, SEGSCOPE_DMA)
#define HAL_SPI_Receive_IT(spi, in, count) SEGSCOPE_SPI_LATER(spi, RX, in, in, count, SEGSCOPE_INTERRUPT)
#define HAL_SPI_Receive_DMA(spi, in, count) SEGSCOPE_SPI_LATER(spi, RX, in, in, count, SEGSCOPE_DMA)
#define HAL_SPI_TransmitReceive_IT(spi, ...) SEGSCOPE_SPI_LATER(spi, TX_RX, __VA_ARGS__, SEGSCOPE_INTERRUPT)
#define HAL_SPI_TransmitReceive_DMA(spi, ...) SEGSCOPE_SPI_LATER(spi, TX_RX, __VA_ARGS__, SEGSCOPE_DMA)
