/* Part of runtime.c on an STM32: the handles that CubeMX defines, for a driver that is run without its main.c. */
#if SEGSCOPE_STM32_LACKS_HANDLES
#include <segscope/stm32_hal.h>

__weak I2C_HandleTypeDef hi2c1, hi2c2, hi2c3;
__weak SPI_HandleTypeDef hspi1, hspi2, hspi3;
__weak UART_HandleTypeDef huart1, huart2, huart3;
#endif
