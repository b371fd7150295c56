// STM32 HAL on a 2-wire part.
#include "stm32f4xx_hal.h"

I2C_HandleTypeDef hi2c1 = {.Instance = I2C1, .Init.ClockSpeed = 400000};

int main(void) {
  // Reset, address 0, and eight digits.
  uint8_t hello[] = {0xEA, 0x00, 0x6E, 0xF4, 0x70, 0x70, 0xFA, 0, 0, 0};
  uint8_t on_and_blink[] = {0xC8, 0xF2};

  HAL_Init();
  HAL_I2C_Init(&hi2c1);
  HAL_Delay(1);
  HAL_I2C_Master_Transmit(&hi2c1, 0x7C, hello, sizeof hello, 100);
  HAL_I2C_Master_Transmit(&hi2c1, 0x7C, on_and_blink, sizeof on_and_blink, 100);
  while (1) HAL_Delay(1000);
}
