#pragma once

typedef struct I2C_TypeDef I2C_TypeDef;
#define I2C1 ((I2C_TypeDef *)1)
#define I2C2 ((I2C_TypeDef *)2)
#define I2C3 ((I2C_TypeDef *)3)
typedef enum { HAL_I2C_STATE_RESET, HAL_I2C_STATE_READY = 0x20, HAL_I2C_STATE_BUSY_TX, HAL_I2C_STATE_BUSY_RX, HAL_I2C_STATE_BUSY = 0x24 } HAL_I2C_StateTypeDef;
enum { HAL_I2C_ERROR_NONE, HAL_I2C_ERROR_AF = 4, HAL_I2C_ERROR_TIMEOUT = 0x20, HAL_I2C_ERROR_DMA_PARAM = 0x80 };
enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT };
enum {
  I2C_DUTYCYCLE_2, I2C_DUTYCYCLE_16_9, I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE, I2C_OA2_NOMASK, I2C_GENERALCALL_DISABLE,
  I2C_NOSTRETCH_DISABLE, I2C_ANALOGFILTER_ENABLE, I2C_ANALOGFILTER_DISABLE
};

typedef struct {
  uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;
typedef struct __I2C_HandleTypeDef {
  void *Instance;
  I2C_InitTypeDef Init;
  DMA_HandleTypeDef *hdmatx, *hdmarx;
  volatile HAL_I2C_StateTypeDef State;
  volatile uint32_t ErrorCode;
  /* The rate that HAL_I2C_Init set, and the transfer that is under way. `head` is its address byte and memory address. */
  struct { uint32_t hz, head_count, count, done; uint8_t head[3], *bytes; bool is_read, is_bus_held; } own;
} I2C_HandleTypeDef;

__weak void HAL_I2C_MspInit(I2C_HandleTypeDef *), HAL_I2C_ErrorCallback(I2C_HandleTypeDef *), HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *),
  HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *), HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *), HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *);

#define HAL_I2CEx_ConfigAnalogFilter(handle, filter) segscope_succeed(handle)
#define HAL_I2CEx_ConfigDigitalFilter(handle, filter) segscope_succeed(handle)

/* A period is SCLL and SCLH, and the time that the peripheral takes to see both edges. Assumed: that is 6 clocks and 400 ns. */
SEGSCOPE_HELPER uint32_t segscope_timing_hz(uint32_t timing) {
  uint32_t clock_hz = segscope_i2c_source == SEGSCOPE_FROM_HSI ? SEGSCOPE_STM32_HSI_HZ
                    : segscope_i2c_source == SEGSCOPE_FROM_SYSCLK ? HAL_RCC_GetSysClockFreq() : HAL_RCC_GetPCLK1Freq();
  uint32_t clocks = ((timing >> 28) + 1) * ((timing & 0xFF) + (timing >> 8 & 0xFF) + 2) + 6;
  uint32_t hz = 1e9 / (1e9 * clocks / clock_hz + 400);
  return segscope_note_rate("I²C's Init.Timing", hz, clock_hz), hz;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c) {
  if (!i2c) return HAL_ERROR;
  if (i2c->State == HAL_I2C_STATE_RESET && HAL_I2C_MspInit) HAL_I2C_MspInit(i2c);
  if (i2c->own.is_bus_held) segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  if (!i2c->Init.ClockSpeed && !i2c->Init.Timing) segscope_note("The I²C handle has no Init.ClockSpeed or Init.Timing, so the bus ran at 100 kHz.");
  i2c->own.hz = i2c->Init.ClockSpeed ? i2c->Init.ClockSpeed : i2c->Init.Timing ? segscope_timing_hz(i2c->Init.Timing) : 100000;
  i2c->own.is_bus_held = false;
  i2c->ErrorCode = HAL_I2C_ERROR_NONE;
  return i2c->State = HAL_I2C_STATE_READY, HAL_OK;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c) { return i2c->State = HAL_I2C_STATE_RESET, HAL_OK; }

SEGSCOPE_API HAL_I2C_StateTypeDef HAL_I2C_GetState(I2C_HandleTypeDef *i2c) {
  if (!i2c->own.hz && !SEGSCOPE_STM32_SETS_UP_I2C) {
    segscope_note("The program has no code that sets the I²C handle up, so HAL_I2C_Init was taken to have been called. A board needs that call.");
    HAL_I2C_Init(i2c);
  }
  return i2c->State;
}

SEGSCOPE_API uint32_t HAL_I2C_GetError(I2C_HandleTypeDef *i2c) { return i2c->ErrorCode; }

/* Sends or reads one byte. Returns whether the transfer goes on. */
SEGSCOPE_HELPER bool segscope_i2c_step(I2C_HandleTypeDef *i2c) {
  uint32_t at = i2c->own.done++, head_count = i2c->own.head_count, last = head_count + i2c->own.count - 1;
  bool is_taken = true;
  if (at == 0) segscope_call(SEGSCOPE_I2C_START, i2c->own.hz, 0, 0);
  if (at < head_count) is_taken = segscope_call(SEGSCOPE_I2C_WRITE, i2c->own.head[at], 0, 0);
  else if (!i2c->own.is_read) is_taken = segscope_call(SEGSCOPE_I2C_WRITE, i2c->own.bytes[at - head_count], 0, 0);
  else if (at == head_count && at > 1 && !segscope_i2c_send(i2c->own.hz, i2c->own.head[0] | 1, 0, 0, 0, 0)) is_taken = false;
  else i2c->own.bytes[at - head_count] = (uint8_t)segscope_call(SEGSCOPE_I2C_READ, at < last, 0, 0);
  if (is_taken && at < last) return true;
  segscope_call(SEGSCOPE_I2C_STOP, 0, 0, 0);
  i2c->ErrorCode = is_taken ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
  return i2c->State = HAL_I2C_STATE_READY, false;
}

SEGSCOPE_HELPER bool segscope_i2c_interrupt(void *handle) {
  I2C_HandleTypeDef *i2c = (I2C_HandleTypeDef *)handle;
  if (i2c->State != HAL_I2C_STATE_BUSY_TX && i2c->State != HAL_I2C_STATE_BUSY_RX) return false;
  if (segscope_i2c_step(i2c)) return true;
  void (*callback)(I2C_HandleTypeDef *) = i2c->ErrorCode ? HAL_I2C_ErrorCallback
    : i2c->own.head_count > 1 ? (i2c->own.is_read ? HAL_I2C_MemRxCpltCallback : HAL_I2C_MemTxCpltCallback)
    : i2c->own.is_read ? HAL_I2C_MasterRxCpltCallback : HAL_I2C_MasterTxCpltCallback;
  if (callback) callback(i2c);
  return false;
}

enum { SEGSCOPE_BLOCKING, SEGSCOPE_INTERRUPT, SEGSCOPE_DMA };

/* `width` is that of the memory address `at`, or 0 if there is none. */
SEGSCOPE_HELPER HAL_StatusTypeDef segscope_hal_i2c(I2C_HandleTypeDef *i2c, bool is_read, uint16_t address, uint16_t at, uint16_t width,
                                                   const uint8_t *bytes, uint16_t count, int way, uint32_t timeout) {
  if (HAL_I2C_GetState(i2c) == HAL_I2C_STATE_RESET)
    return segscope_refuse("HAL_I2C_Init has not been called, so this call returned HAL_BUSY and sent nothing.", "Call HAL_I2C_Init first."), HAL_BUSY;
  if (i2c->State != HAL_I2C_STATE_READY)
    return segscope_refuse("An earlier transfer was still running, so this call returned HAL_BUSY and sent nothing.", "Wait until HAL_I2C_GetState gives HAL_I2C_STATE_READY."), HAL_BUSY;
  if (i2c->own.is_bus_held) return segscope_wait(25, 0), HAL_BUSY;
  if (way == SEGSCOPE_DMA && SEGSCOPE_STM32_SETS_UP_I2C && HAL_I2C_MspInit && !(is_read ? i2c->hdmarx : i2c->hdmatx)) {
    segscope_refuse("No DMA channel is linked to the handle, so this call returned HAL_ERROR and sent nothing.", "Link one with __HAL_LINKDMA.");
    return i2c->ErrorCode = HAL_I2C_ERROR_DMA_PARAM, HAL_ERROR;
  }
  i2c->own.head_count = !width ? 1 : width == I2C_MEMADD_SIZE_8BIT ? 2 : 3;
  i2c->own.head[0] = (uint8_t)((address & 0xFE) | (is_read && !width));
  i2c->own.head[1] = (uint8_t)(width == I2C_MEMADD_SIZE_8BIT ? at : at >> 8);
  i2c->own.head[2] = (uint8_t)at;
  i2c->own.bytes = (uint8_t *)bytes;
  i2c->own.count = count;
  i2c->own.done = 0;
  i2c->own.is_read = is_read;
  i2c->ErrorCode = HAL_I2C_ERROR_NONE;
  i2c->State = is_read ? HAL_I2C_STATE_BUSY_RX : HAL_I2C_STATE_BUSY_TX;
  if (way != SEGSCOPE_BLOCKING) return segscope_in_background(segscope_i2c_interrupt, i2c), HAL_OK;
  uint64_t end = segscope_after_ticks(timeout ? timeout + 1ull : 0);
  while (segscope_i2c_step(i2c)) {
    if (segscope_now_us() < end) continue;
    segscope_refuse("The timeout ran out during the transfer. The HAL returned HAL_ERROR and sent no STOP, so the bus stays busy.", "Give a longer timeout.");
    i2c->own.is_bus_held = true;
    i2c->ErrorCode = HAL_I2C_ERROR_TIMEOUT;
    i2c->State = HAL_I2C_STATE_READY;
    break;
  }
  return i2c->ErrorCode ? HAL_ERROR : HAL_OK;
}

SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, false, address, 0, 0, bytes, count, SEGSCOPE_BLOCKING, timeout);
}
SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, true, address, 0, 0, bytes, count, SEGSCOPE_BLOCKING, timeout);
}
SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t width, const uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, false, address, at, width ? width : 2, bytes, count, SEGSCOPE_BLOCKING, timeout);
}
SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t at, uint16_t width, uint8_t *bytes, uint16_t count, uint32_t timeout) {
  return segscope_hal_i2c(i2c, true, address, at, width ? width : 2, bytes, count, SEGSCOPE_BLOCKING, timeout);
}
SEGSCOPE_API HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials, uint32_t timeout) {
  HAL_StatusTypeDef status;
  do status = HAL_I2C_Master_Transmit(i2c, address, 0, 0, timeout);
  while (status == HAL_ERROR && trials-- > 1);
  return status;
}

#define SEGSCOPE_I2C_LATER(i2c, ...) SEGSCOPE_HERE(segscope_hal_i2c(i2c, __VA_ARGS__, 0))
#define HAL_I2C_Master_Transmit_IT(i2c, address, bytes, count) SEGSCOPE_I2C_LATER(i2c, false, address, 0, 0, bytes, count, SEGSCOPE_INTERRUPT)
#define HAL_I2C_Master_Transmit_DMA(i2c, address, bytes, count) SEGSCOPE_I2C_LATER(i2c, false, address, 0, 0, bytes, count, SEGSCOPE_DMA)
#define HAL_I2C_Master_Receive_IT(i2c, address, bytes, count) SEGSCOPE_I2C_LATER(i2c, true, address, 0, 0, bytes, count, SEGSCOPE_INTERRUPT)
#define HAL_I2C_Master_Receive_DMA(i2c, address, bytes, count) SEGSCOPE_I2C_LATER(i2c, true, address, 0, 0, bytes, count, SEGSCOPE_DMA)
#define HAL_I2C_Mem_Write_IT(i2c, ...) SEGSCOPE_I2C_LATER(i2c, false, __VA_ARGS__, SEGSCOPE_INTERRUPT)
#define HAL_I2C_Mem_Write_DMA(i2c, ...) SEGSCOPE_I2C_LATER(i2c, false, __VA_ARGS__, SEGSCOPE_DMA)
#define HAL_I2C_Mem_Read_IT(i2c, ...) SEGSCOPE_I2C_LATER(i2c, true, __VA_ARGS__, SEGSCOPE_INTERRUPT)
#define HAL_I2C_Mem_Read_DMA(i2c, ...) SEGSCOPE_I2C_LATER(i2c, true, __VA_ARGS__, SEGSCOPE_DMA)
