/* Stands for: hal/gpio_types.h */
#pragma once
#include <esp_system.h>

#define SEGSCOPE_TEN_PINS(t) GPIO_NUM_##t##0, GPIO_NUM_##t##1, GPIO_NUM_##t##2, GPIO_NUM_##t##3, GPIO_NUM_##t##4, GPIO_NUM_##t##5, GPIO_NUM_##t##6, GPIO_NUM_##t##7, GPIO_NUM_##t##8, GPIO_NUM_##t##9
typedef enum { GPIO_NUM_NC = -1, SEGSCOPE_TEN_PINS(), SEGSCOPE_TEN_PINS(1), SEGSCOPE_TEN_PINS(2), SEGSCOPE_TEN_PINS(3), SEGSCOPE_TEN_PINS(4), GPIO_NUM_MAX = 49 } gpio_num_t;
typedef enum { GPIO_MODE_DISABLE, GPIO_MODE_INPUT, GPIO_MODE_OUTPUT, GPIO_MODE_INPUT_OUTPUT, GPIO_MODE_OUTPUT_OD = 6, GPIO_MODE_INPUT_OUTPUT_OD } gpio_mode_t;
typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;
typedef enum { GPIO_PULLUP_ONLY, GPIO_PULLDOWN_ONLY, GPIO_PULLUP_PULLDOWN, GPIO_FLOATING } gpio_pull_mode_t;
typedef enum { GPIO_INTR_DISABLE, GPIO_INTR_POSEDGE, GPIO_INTR_NEGEDGE, GPIO_INTR_ANYEDGE, GPIO_INTR_LOW_LEVEL, GPIO_PIN_INTR_DISABLE = 0 } gpio_int_type_t;
typedef struct { uint64_t pin_bit_mask; gpio_mode_t mode; gpio_pullup_t pull_up_en; gpio_pulldown_t pull_down_en; gpio_int_type_t intr_type; } gpio_config_t;
typedef void (*gpio_isr_t)(void *);
#define GPIO_IS_VALID_GPIO(pin) ((unsigned)(pin) < GPIO_NUM_MAX)
#define GPIO_IS_VALID_OUTPUT_GPIO GPIO_IS_VALID_GPIO
#define gpio_pad_select_gpio(pin) (void)0
#define esp_rom_gpio_pad_select_gpio(pin) (void)0

SEGSCOPE_SHARED struct segscope_esp_pin { uint8_t mode, input, edge; } segscope_esp_pins[GPIO_NUM_MAX];

SEGSCOPE_HELPER bool segscope_esp_can_drive(int pin) {
#if !defined(CONFIG_IDF_TARGET_ESP32S2) && !defined(CONFIG_IDF_TARGET_ESP32S3)
  if (pin >= 34 && pin <= 39)
    return segscope_refuse("An ESP32's pins 34 to 39 are inputs only.", "Use another pin. For an ESP32-S3, define CONFIG_IDF_TARGET_ESP32S3."), false;
#endif
  return GPIO_IS_VALID_GPIO(pin);
}

SEGSCOPE_API esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
  if (mode & GPIO_MODE_OUTPUT ? !segscope_esp_can_drive(pin) : !GPIO_IS_VALID_GPIO(pin)) return ESP_ERR_INVALID_ARG;
  segscope_esp_pins[pin].mode = mode;
  segscope_call(SEGSCOPE_PIN_MODE, pin, mode >= GPIO_MODE_OUTPUT_OD ? SEGSCOPE_OPEN_DRAIN : mode & GPIO_MODE_OUTPUT ? SEGSCOPE_OUTPUT : segscope_esp_pins[pin].input, 0);
  return ESP_OK;
}

SEGSCOPE_API esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull) {
  if (!GPIO_IS_VALID_GPIO(pin)) return ESP_ERR_INVALID_ARG;
  segscope_esp_pins[pin].input = pull == GPIO_PULLUP_ONLY ? SEGSCOPE_PULL_UP : pull == GPIO_PULLDOWN_ONLY ? SEGSCOPE_PULL_DOWN : SEGSCOPE_INPUT;
  return gpio_set_direction(pin, (gpio_mode_t)segscope_esp_pins[pin].mode);
}
SEGSCOPE_API esp_err_t gpio_pullup_en(gpio_num_t pin) { return gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY); }
SEGSCOPE_API esp_err_t gpio_pulldown_en(gpio_num_t pin) { return gpio_set_pull_mode(pin, GPIO_PULLDOWN_ONLY); }
SEGSCOPE_API esp_err_t gpio_reset_pin(gpio_num_t pin) { return gpio_set_direction(pin, GPIO_MODE_DISABLE) ?: gpio_pullup_en(pin); }

SEGSCOPE_API esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t edge) {
  return GPIO_IS_VALID_GPIO(pin) ? (segscope_esp_pins[pin].edge = edge, ESP_OK) : ESP_ERR_INVALID_ARG;
}

SEGSCOPE_API esp_err_t gpio_config(const gpio_config_t *config) {
  if (!config->pin_bit_mask || config->pin_bit_mask >> GPIO_NUM_MAX)
    return segscope_esp_refuse(ESP_ERR_INVALID_ARG, "pin_bit_mask names no pin, or one that is not there, so gpio_config failed.", "Write 1ULL << pin.");
  for (uint64_t pins = config->pin_bit_mask; pins; pins &= pins - 1) {
    gpio_num_t pin = (gpio_num_t)__builtin_ctzll(pins);
    if (gpio_set_direction(pin, config->mode)) return ESP_ERR_INVALID_ARG;
    gpio_set_pull_mode(pin, config->pull_up_en ? GPIO_PULLUP_ONLY : config->pull_down_en ? GPIO_PULLDOWN_ONLY : GPIO_FLOATING);
    gpio_set_intr_type(pin, config->intr_type);
  }
  return ESP_OK;
}

SEGSCOPE_API esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
  return segscope_esp_can_drive(pin) ? (segscope_call(SEGSCOPE_PIN_WRITE, pin, level != 0, 0), ESP_OK) : ESP_ERR_INVALID_ARG;
}

SEGSCOPE_API int gpio_get_level(gpio_num_t pin) {
  if (!GPIO_IS_VALID_GPIO(pin)) return 0;
  if ((segscope_esp_pins[pin].mode & GPIO_MODE_INPUT_OUTPUT) != GPIO_MODE_OUTPUT) return segscope_call(SEGSCOPE_PIN_READ, pin, 0, 0);
  return segscope_difference("On an ESP32, a pin that is only an output always reads 0.", "Use GPIO_MODE_INPUT_OUTPUT or GPIO_MODE_INPUT_OUTPUT_OD."), 0;
}

SEGSCOPE_SHARED bool segscope_has_isr_service;
SEGSCOPE_API esp_err_t gpio_install_isr_service(int flags) { return segscope_has_isr_service ? ESP_ERR_INVALID_STATE : (segscope_has_isr_service = true, ESP_OK); }

SEGSCOPE_API esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument) {
  static const uint8_t EDGES[] = {0, SEGSCOPE_RISING, SEGSCOPE_FALLING, SEGSCOPE_CHANGE, SEGSCOPE_LOW_LEVEL};
  if (!segscope_has_isr_service) return segscope_esp_refuse(ESP_ERR_INVALID_STATE, "The handler was not added.", "Call gpio_install_isr_service first.");
  if (!GPIO_IS_VALID_GPIO(pin)) return ESP_ERR_INVALID_ARG;
  if (segscope_esp_pins[pin].edge) segscope_watch_pin(pin, EDGES[segscope_esp_pins[pin].edge], handler, argument);
  return ESP_OK;
}
SEGSCOPE_API esp_err_t gpio_isr_handler_remove(gpio_num_t pin) { return gpio_isr_handler_add(pin, NULL, NULL); }
