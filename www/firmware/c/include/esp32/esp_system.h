/* ESP-IDF's errors, logging and clock.
   Stands for: esp_err.h esp_log.h esp_check.h esp_attr.h esp_types.h esp_timer.h esp_rom_sys.h esp_idf_version.h esp_bit_defs.h
   rom/ets_sys.h esp32/rom/ets_sys.h sdkconfig.h */
#pragma once
#include <assert.h>
#include <inttypes.h>
#include <segscope/calls.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 3
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(5, 3, 0)
#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define WORD_ALIGNED_ATTR
#define BIT(place) (1UL << (place))
#define BIT64(place) (1ULL << (place))
#define ESP_INTR_FLAG_IRAM (1 << 10)

typedef int esp_err_t;
#define ESP_OK 0
#define ESP_FAIL -1
enum { ESP_ERR_NO_MEM = 0x101, ESP_ERR_INVALID_ARG, ESP_ERR_INVALID_STATE, ESP_ERR_INVALID_SIZE, ESP_ERR_NOT_FOUND, ESP_ERR_NOT_SUPPORTED, ESP_ERR_TIMEOUT, ESP_ERR_INVALID_RESPONSE };

SEGSCOPE_HELPER const char *esp_err_to_name(esp_err_t error) {
  static const char *const NAMES[] = {"ESP_ERR_NO_MEM", "ESP_ERR_INVALID_ARG", "ESP_ERR_INVALID_STATE", "ESP_ERR_INVALID_SIZE", "ESP_ERR_NOT_FOUND",
                                      "ESP_ERR_NOT_SUPPORTED", "ESP_ERR_TIMEOUT", "ESP_ERR_INVALID_RESPONSE"};
  if (error >= ESP_ERR_NO_MEM && error <= ESP_ERR_INVALID_RESPONSE) return NAMES[error - ESP_ERR_NO_MEM];
  return error == ESP_OK ? "ESP_OK" : error == ESP_FAIL ? "ESP_FAIL" : "UNKNOWN ERROR";
}

SEGSCOPE_HELPER esp_err_t segscope_esp_refuse(esp_err_t error, const char *message, const char *fix) { return segscope_refuse(message, fix), error; }

SEGSCOPE_HELPER void segscope_esp_check(esp_err_t error, const char *file, int line) {
  if (error == ESP_OK) return;
  char text[100] = "ESP_ERROR_CHECK stopped the program: the call returned ";
  segscope_at(file, line);
  segscope_fail(strcat(text, esp_err_to_name(error)));
}
#define ESP_ERROR_CHECK(call) segscope_esp_check(call, __FILE__, __LINE__)
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) (call)

SEGSCOPE_HELPER int64_t esp_timer_get_time(void) { return (int64_t)segscope_now_us(); }
SEGSCOPE_API void esp_rom_delay_us(uint32_t us) { segscope_wait(0, us); }
#define ets_delay_us esp_rom_delay_us

typedef enum { ESP_LOG_NONE, ESP_LOG_ERROR, ESP_LOG_WARN, ESP_LOG_INFO, ESP_LOG_DEBUG, ESP_LOG_VERBOSE } esp_log_level_t;

/* A default build has no lines below the level of information. */
SEGSCOPE_HELPER void segscope_esp_log(int level, const char *tag, const char *format, ...) {
  if (level > ESP_LOG_INFO) return;
  va_list values;
  va_start(values, format);
  printf("%c (%d) %s: ", " EWI"[level], segscope_call(SEGSCOPE_NOW, 1000, -1, 0), tag);
  vprintf(format, values);
  putchar('\n');
}
#define ESP_LOGE(...) segscope_esp_log(ESP_LOG_ERROR, __VA_ARGS__)
#define ESP_LOGW(...) segscope_esp_log(ESP_LOG_WARN, __VA_ARGS__)
#define ESP_LOGI(...) segscope_esp_log(ESP_LOG_INFO, __VA_ARGS__)
#define ESP_LOGD(...) (void)0
#define ESP_LOGV(...) (void)0
#define esp_log_level_set(tag, level) segscope_note("esp_log_level_set does nothing here.")

SEGSCOPE_HELPER void ESP_LOG_BUFFER_HEX(const char *tag, const void *bytes, size_t count) {
  for (size_t first = 0; first < count; first += 16) {
    char line[3 * 16 + 1];
    for (size_t at = first; at < count && at < first + 16; at++) sprintf(line + 3 * (at - first), "%02x ", ((const uint8_t *)bytes)[at]);
    ESP_LOGI(tag, "%s", line);
  }
}

#define ESP_RETURN_ON_FALSE(condition, error, ...) do { if (!(condition)) return ESP_LOGE(__VA_ARGS__), error; } while (0)
#define ESP_RETURN_ON_ERROR(call, ...) do { esp_err_t error_ = (call); ESP_RETURN_ON_FALSE(error_ == ESP_OK, error_, __VA_ARGS__); } while (0)
#define ESP_GOTO_ON_FALSE(condition, error, label, ...) do { if (!(condition)) { ESP_LOGE(__VA_ARGS__); ret = error; goto label; } } while (0)
#define ESP_GOTO_ON_ERROR(call, ...) do { esp_err_t error_ = (call); ESP_GOTO_ON_FALSE(error_ == ESP_OK, error_, __VA_ARGS__); } while (0)
