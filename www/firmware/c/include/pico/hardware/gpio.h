#pragma once
#include <segscope/calls.h>

typedef unsigned int uint;
#define NUM_BANK0_GPIOS 30
#define GPIO_OUT 1
#define GPIO_IN 0
typedef enum gpio_function { GPIO_FUNC_SPI = 1, GPIO_FUNC_UART, GPIO_FUNC_I2C, GPIO_FUNC_PWM, GPIO_FUNC_SIO, GPIO_FUNC_NULL = 0x1F } gpio_function_t;
enum gpio_irq_level { GPIO_IRQ_LEVEL_LOW = 1, GPIO_IRQ_EDGE_FALL = 4, GPIO_IRQ_EDGE_RISE = 8 };
typedef void (*gpio_irq_callback_t)(uint pin, uint32_t events);

/* A pin starts with no function, and pulled down. */
SEGSCOPE_SHARED struct segscope_pico_pin { uint8_t function, input; bool is_output, is_pull_set; } segscope_pico_pins[32];
SEGSCOPE_SHARED gpio_irq_callback_t segscope_pico_callback;

/* The first pin that has the function, and whose number leaves `rest` when it is divided by `period`. Otherwise -1. */
SEGSCOPE_HELPER int segscope_pico_find_pin(int function, int period, int rest, int other_rest) {
  for (int pin = 0; pin < NUM_BANK0_GPIOS; pin++) {
    if (segscope_pico_pins[pin].function == function && (pin % period == rest || pin % period == other_rest)) return pin;
  }
  return -1;
}

SEGSCOPE_HELPER void segscope_pico_apply(uint number) {
  const struct segscope_pico_pin *pin = &segscope_pico_pins[number % 32];
  if (pin->function == GPIO_FUNC_SPI || pin->function == GPIO_FUNC_I2C) return;
  int input = pin->is_pull_set ? pin->input : SEGSCOPE_PULL_DOWN;
  segscope_call(SEGSCOPE_PIN_MODE, number, pin->is_output && pin->function == GPIO_FUNC_SIO ? SEGSCOPE_OUTPUT : input, 0);
}

SEGSCOPE_API void gpio_set_function(uint pin, gpio_function_t function) { segscope_pico_pins[pin % 32].function = function, segscope_pico_apply(pin); }
SEGSCOPE_API void gpio_set_dir(uint pin, bool is_output) { segscope_pico_pins[pin % 32].is_output = is_output, segscope_pico_apply(pin); }

SEGSCOPE_API void gpio_put(uint pin, bool level) {
  if (segscope_pico_pins[pin % 32].is_output && !segscope_pico_pins[pin % 32].function)
    segscope_refuse("On a Pico, a pin drives nothing until gpio_init has been called for it.", "Call gpio_init, and then gpio_set_dir.");
  segscope_call(SEGSCOPE_PIN_WRITE, pin, level, 0);
}
SEGSCOPE_API bool gpio_get(uint pin) { return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0); }

SEGSCOPE_API void gpio_init(uint pin) { gpio_set_dir(pin, GPIO_IN), gpio_put(pin, 0), gpio_set_function(pin, GPIO_FUNC_SIO); }
SEGSCOPE_API void gpio_deinit(uint pin) { gpio_set_function(pin, GPIO_FUNC_NULL); }

SEGSCOPE_API void gpio_set_pulls(uint pin, bool up, bool down) {
  segscope_pico_pins[pin % 32].input = up ? SEGSCOPE_PULL_UP : down ? SEGSCOPE_PULL_DOWN : SEGSCOPE_INPUT;
  segscope_pico_pins[pin % 32].is_pull_set = true;
  segscope_pico_apply(pin);
}
SEGSCOPE_API void gpio_pull_up(uint pin) { gpio_set_pulls(pin, true, false); }
SEGSCOPE_API void gpio_pull_down(uint pin) { gpio_set_pulls(pin, false, true); }
SEGSCOPE_API void gpio_disable_pulls(uint pin) { gpio_set_pulls(pin, false, false); }

#define SEGSCOPE_EACH_PIN(mask) for (uint32_t rest = mask, pin; pin = __builtin_ctzg(rest, 0), rest; rest &= rest - 1)
SEGSCOPE_API void gpio_init_mask(uint32_t mask) { SEGSCOPE_EACH_PIN(mask) gpio_init(pin); }
SEGSCOPE_API void gpio_set_dir_out_masked(uint32_t mask) { SEGSCOPE_EACH_PIN(mask) gpio_set_dir(pin, GPIO_OUT); }
SEGSCOPE_API void gpio_set_dir_in_masked(uint32_t mask) { SEGSCOPE_EACH_PIN(mask) gpio_set_dir(pin, GPIO_IN); }
SEGSCOPE_API void gpio_put_masked(uint32_t mask, uint32_t levels) { SEGSCOPE_EACH_PIN(mask) gpio_put(pin, levels >> pin & 1); }
SEGSCOPE_API void gpio_set_mask(uint32_t mask) { gpio_put_masked(mask, mask); }
SEGSCOPE_API void gpio_clr_mask(uint32_t mask) { gpio_put_masked(mask, 0); }

SEGSCOPE_HELPER void segscope_pico_take_edge(void *pin) {
  if (segscope_pico_callback) segscope_pico_callback((uintptr_t)pin, gpio_get((uintptr_t)pin) ? GPIO_IRQ_EDGE_RISE : GPIO_IRQ_EDGE_FALL);
}
SEGSCOPE_API void gpio_set_irq_enabled(uint pin, uint32_t events, bool is_on) {
  int edge = events & GPIO_IRQ_LEVEL_LOW ? SEGSCOPE_LOW_LEVEL : events == GPIO_IRQ_EDGE_FALL ? SEGSCOPE_FALLING : events == GPIO_IRQ_EDGE_RISE ? SEGSCOPE_RISING : SEGSCOPE_CHANGE;
  segscope_watch_pin(pin, edge, is_on ? segscope_pico_take_edge : NULL, (void *)(uintptr_t)pin);
}
SEGSCOPE_API void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool is_on, gpio_irq_callback_t callback) {
  segscope_pico_callback = callback;
  gpio_set_irq_enabled(pin, events, is_on);
}
