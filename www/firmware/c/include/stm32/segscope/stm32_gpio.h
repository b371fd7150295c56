/* Ports and peripherals are only numbers here, so code that reaches into their registers does not compile. */
#pragma once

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
enum {
  GPIO_MODE_INPUT, GPIO_MODE_OUTPUT_PP, GPIO_MODE_OUTPUT_OD, GPIO_MODE_AF_PP, GPIO_MODE_AF_OD, GPIO_MODE_AF_INPUT, GPIO_MODE_ANALOG,
  GPIO_MODE_EVT_RISING, GPIO_MODE_EVT_FALLING, GPIO_MODE_IT_RISING_FALLING, GPIO_MODE_IT_FALLING, GPIO_MODE_IT_RISING
};
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum { GPIO_SPEED_FREQ_LOW, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH, GPIO_SPEED_LOW = 0, GPIO_SPEED_HIGH = 2 };

__weak void HAL_GPIO_EXTI_Callback(uint16_t pin), HAL_GPIO_EXTI_Rising_Callback(uint16_t pin), HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);

/* For each port, the pins that a peripheral has. */
SEGSCOPE_SHARED uint16_t segscope_alternate_pins[8];

SEGSCOPE_HELPER int segscope_on_pins(int call, GPIO_TypeDef *port, uint32_t pins, int b, int c) {
  int any = 0;
  for (pins &= GPIO_PIN_All; pins; pins &= pins - 1) any |= segscope_call(call, (int)(intptr_t)port + __builtin_ctz(pins), b, c);
  return any;
}

SEGSCOPE_HELPER void segscope_take_exti(void *number) {
  int pin = (int)(intptr_t)number;
  void (*by_edge)(uint16_t) = segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0) ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback;
  if (HAL_GPIO_EXTI_Callback) HAL_GPIO_EXTI_Callback(1 << pin % 16);
  else if (by_edge) by_edge(1 << pin % 16);
}

SEGSCOPE_API void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init) {
  uint16_t *alternate = &segscope_alternate_pins[(uintptr_t)port / 16 % 8];
  if (init->Mode >= GPIO_MODE_AF_PP && init->Mode <= GPIO_MODE_AF_INPUT) return (void)(*alternate |= init->Pin);
  *alternate &= ~init->Pin;
  int input = init->Pull == GPIO_PULLUP ? SEGSCOPE_PULL_UP : init->Pull == GPIO_PULLDOWN ? SEGSCOPE_PULL_DOWN : SEGSCOPE_INPUT;
  int mode = init->Mode == GPIO_MODE_OUTPUT_PP ? SEGSCOPE_OUTPUT : init->Mode == GPIO_MODE_OUTPUT_OD ? SEGSCOPE_OPEN_DRAIN : input;
  segscope_on_pins(SEGSCOPE_PIN_MODE, port, init->Pin, mode, 0);
  for (uint32_t pins = init->Pin & GPIO_PIN_All; pins && init->Mode >= GPIO_MODE_IT_RISING_FALLING; pins &= pins - 1) {
    intptr_t pin = (intptr_t)port + __builtin_ctz(pins);
    segscope_watch_pin(pin, SEGSCOPE_CHANGE + init->Mode - GPIO_MODE_IT_RISING_FALLING, segscope_take_exti, (void *)pin);
  }
}

SEGSCOPE_API void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins) { segscope_on_pins(SEGSCOPE_PIN_MODE, port, pins, SEGSCOPE_INPUT, 0); }

SEGSCOPE_API void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int state) {
  segscope_on_pins(SEGSCOPE_PIN_WRITE, port, pins, state, !SEGSCOPE_STM32_SETS_UP_GPIO);
}

SEGSCOPE_API GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef *port, uint16_t pins) { return (GPIO_PinState)segscope_on_pins(SEGSCOPE_PIN_READ, port, pins, 0, 0); }

SEGSCOPE_API void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins) {
  for (; pins; pins &= pins - 1) HAL_GPIO_WritePin(port, pins & -pins, !HAL_GPIO_ReadPin(port, pins & -pins));
}
