/* FreeRTOS's delays, tasks and semaphores, as ESP-IDF has them.
   Stands for: freertos/task.h freertos/semphr.h freertos/queue.h freertos/portmacro.h freertos/FreeRTOSConfig.h */
#pragma once
#include <esp_system.h>

/* ESP-IDF's default, and the Arduino core's. */
#ifndef CONFIG_FREERTOS_HZ
#ifdef ARDUINO
#define CONFIG_FREERTOS_HZ 1000
#else
#define CONFIG_FREERTOS_HZ 100
#endif
#endif

typedef uint32_t TickType_t, portTickType, UBaseType_t;
typedef int BaseType_t, portMUX_TYPE;
typedef void *TaskHandle_t, (*TaskFunction_t)(void *);
typedef struct segscope_semaphore { volatile int count; } *SemaphoreHandle_t;
#define portBASE_TYPE int
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 1536
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define portMAX_DELAY ((TickType_t)0xFFFFFFFF)
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(ms) * configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks) * 1000 / configTICK_RATE_HZ))
#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(...) segscope_allow_interrupts(false)
#define portEXIT_CRITICAL(...) segscope_allow_interrupts(true)
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskYIELD() (void)0
#define portYIELD_FROM_ISR(...) (void)0

SEGSCOPE_HELPER TickType_t xTaskGetTickCount(void) { return (TickType_t)segscope_call(SEGSCOPE_NOW, configTICK_RATE_HZ, -1, 0); }

/* When the tick count has gone up by that much. */
SEGSCOPE_HELPER uint64_t segscope_after_ticks(TickType_t ticks) {
  const uint32_t tick_us = 1000000 / configTICK_RATE_HZ;
  return ticks == portMAX_DELAY ? SEGSCOPE_NEVER : (segscope_now_us() / tick_us + ticks) * tick_us;
}

SEGSCOPE_API void vTaskDelay(TickType_t ticks) {
  if (ticks) segscope_task_sleep_until(segscope_after_ticks(ticks));
  else if (configTICK_RATE_HZ == 100) segscope_difference("This delay is 0 ticks, so it does not wait. A tick of ESP-IDF is 10 ms.", "Use esp_rom_delay_us for a shorter wait.");
}

SEGSCOPE_API BaseType_t xTaskDelayUntil(TickType_t *last, TickType_t period) {
  int32_t left = (int32_t)((*last += period) - xTaskGetTickCount());
  if (left > 0) vTaskDelay(left);
  return left > 0;
}
#define vTaskDelayUntil xTaskDelayUntil

SEGSCOPE_HELPER BaseType_t segscope_create_task(TaskFunction_t function, const char *name, void *argument, TaskHandle_t *handle) {
  if (handle) *handle = (TaskHandle_t)function;
  return segscope_task_add(function, argument, name), pdPASS;
}
#define xTaskCreate(function, title, stack, argument, priority, handle) SEGSCOPE_HERE(segscope_create_task(function, #function, argument, handle))
#define xTaskCreatePinnedToCore(function, title, stack, argument, priority, handle, core) xTaskCreate(function, title, stack, argument, priority, handle)

SEGSCOPE_API void vTaskDelete(TaskHandle_t task) {
  if (task) segscope_fail("one task cannot delete another here");
  vTaskDelay(portMAX_DELAY);
}

SEGSCOPE_HELPER SemaphoreHandle_t xSemaphoreCreateBinary(void) { return (SemaphoreHandle_t)calloc(1, sizeof(struct segscope_semaphore)); }
SEGSCOPE_HELPER BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore) { return semaphore->count ? pdFALSE : (semaphore->count = 1); }
SEGSCOPE_HELPER SemaphoreHandle_t xSemaphoreCreateMutex(void) {
  SemaphoreHandle_t mutex = xSemaphoreCreateBinary();
  return xSemaphoreGive(mutex), mutex;
}
SEGSCOPE_API BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks) {
  for (uint64_t end = segscope_after_ticks(ticks); !semaphore->count; segscope_task_sleep_until(segscope_now_us() + 100)) {
    if (segscope_now_us() >= end) return pdFALSE;
  }
  return semaphore->count = 0, pdTRUE;
}
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define vSemaphoreDelete(semaphore) free(semaphore)
