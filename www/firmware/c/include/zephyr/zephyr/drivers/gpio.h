/* Pin 3 of gpio0 is pin 3 of the pin map, and pin 3 of gpio1 is pin 35.
   Stands for: drivers/gpio.h */
#pragma once
#include <zephyr/kernel.h>

typedef uint8_t gpio_pin_t;
typedef uint32_t gpio_flags_t;
enum {
  GPIO_ACTIVE_HIGH, GPIO_ACTIVE_LOW, GPIO_OPEN_DRAIN = 6, GPIO_PULL_UP = 1 << 4, GPIO_PULL_DOWN = 1 << 5, GPIO_DISCONNECTED = 0,
  GPIO_INPUT = 1 << 16, GPIO_OUTPUT = 1 << 17, GPIO_OUTPUT_INIT_LOW = 1 << 18, GPIO_OUTPUT_INIT_HIGH = 1 << 19, GPIO_OUTPUT_INIT_LOGICAL = 1 << 20,
  GPIO_OUTPUT_LOW = GPIO_OUTPUT | GPIO_OUTPUT_INIT_LOW, GPIO_OUTPUT_HIGH = GPIO_OUTPUT | GPIO_OUTPUT_INIT_HIGH,
  GPIO_OUTPUT_INACTIVE = GPIO_OUTPUT_LOW | GPIO_OUTPUT_INIT_LOGICAL, GPIO_OUTPUT_ACTIVE = GPIO_OUTPUT_HIGH | GPIO_OUTPUT_INIT_LOGICAL
};

struct gpio_dt_spec { const struct device *port; gpio_pin_t pin; uint16_t dt_flags; };
#define SEGSCOPE_GPIO_SPEC_(port, pin, flags) {&segscope_devices[port], pin, flags}
#define SEGSCOPE_GPIO_SPEC(cells) SEGSCOPE_GPIO_SPEC_(cells)
#define GPIO_DT_SPEC_GET(node, property) SEGSCOPE_GPIO_SPEC(SEGSCOPE_DT(node, property))
#define GPIO_DT_SPEC_GET_OR(node, property, ...) GPIO_DT_SPEC_GET(node, property)

SEGSCOPE_SHARED bool segscope_is_active_low[96];

SEGSCOPE_API int gpio_pin_configure(const struct device *port, gpio_pin_t pin, gpio_flags_t flags) {
  if (pin >= 32) return -EINVAL;
  bool is_inverted = segscope_is_active_low[port->first_pin + pin] = flags & GPIO_ACTIVE_LOW;
  int input = flags & GPIO_PULL_UP ? SEGSCOPE_PULL_UP : flags & GPIO_PULL_DOWN ? SEGSCOPE_PULL_DOWN : SEGSCOPE_INPUT;
  int mode = !(flags & GPIO_OUTPUT) ? input : flags & GPIO_OPEN_DRAIN ? SEGSCOPE_OPEN_DRAIN : SEGSCOPE_OUTPUT;
  bool level = !!(flags & GPIO_OUTPUT_INIT_HIGH) != (is_inverted && flags & GPIO_OUTPUT_INIT_LOGICAL);
  return segscope_call(flags & (GPIO_OUTPUT_INIT_LOW | GPIO_OUTPUT_INIT_HIGH) ? SEGSCOPE_PIN_SET_UP : SEGSCOPE_PIN_MODE, port->first_pin + pin, mode, level), 0;
}
SEGSCOPE_API int gpio_pin_set_raw(const struct device *port, gpio_pin_t pin, int level) { return segscope_call(SEGSCOPE_PIN_WRITE, port->first_pin + pin, level != 0, 0), 0; }
SEGSCOPE_API int gpio_pin_get_raw(const struct device *port, gpio_pin_t pin) { return segscope_call(SEGSCOPE_PIN_READ, port->first_pin + pin, 0, 0); }
SEGSCOPE_API int gpio_pin_set(const struct device *port, gpio_pin_t pin, int is_active) {
  return gpio_pin_set_raw(port, pin, !!is_active != segscope_is_active_low[port->first_pin + pin % 32]);
}
SEGSCOPE_API int gpio_pin_get(const struct device *port, gpio_pin_t pin) { return gpio_pin_get_raw(port, pin) != segscope_is_active_low[port->first_pin + pin % 32]; }
SEGSCOPE_API int gpio_pin_toggle(const struct device *port, gpio_pin_t pin) { return gpio_pin_set_raw(port, pin, !gpio_pin_get_raw(port, pin)); }

#define gpio_is_ready_dt(spec) device_is_ready((spec)->port)
#define gpio_pin_configure_dt(spec, flags) gpio_pin_configure((spec)->port, (spec)->pin, (spec)->dt_flags | (flags))
#define gpio_pin_set_dt(spec, is_active) gpio_pin_set((spec)->port, (spec)->pin, is_active)
#define gpio_pin_get_dt(spec) gpio_pin_get((spec)->port, (spec)->pin)
#define gpio_pin_toggle_dt(spec) gpio_pin_toggle((spec)->port, (spec)->pin)
