/* The threads and delays of CMSIS-RTOS, as CubeMX writes them for versions 1 and 2.
   Stands for: cmsis_os2.h */
#pragma once
#include <segscope/stm32_hal.h>

typedef enum { osOK } osStatus_t, osStatus;
typedef enum { osPriorityIdle, osPriorityLow, osPriorityBelowNormal, osPriorityNormal, osPriorityAboveNormal, osPriorityHigh, osPriorityRealtime } osPriority_t, osPriority;
typedef void *osThreadId_t, *osThreadId;
typedef struct { const char *name; uint32_t attr_bits; void *cb_mem; uint32_t cb_size; void *stack_mem; uint32_t stack_size; osPriority_t priority; } osThreadAttr_t;
struct segscope_thread { void *function; const char *name; };

SEGSCOPE_API osStatus_t osKernelInitialize(void) { return osOK; }
SEGSCOPE_API osStatus_t osKernelStart(void) { return segscope_task_sleep_until(SEGSCOPE_NEVER), osOK; }
SEGSCOPE_API osStatus_t osDelay(uint32_t ticks) { return segscope_task_sleep_until(segscope_after_ticks(ticks)), osOK; }

SEGSCOPE_HELPER osThreadId osThreadCreate(const struct segscope_thread *thread, void *argument) {
  return segscope_task_add((void (*)(void *))thread->function, argument, thread->name), thread->function;
}
#define osThreadDef(name, function, ...) const struct segscope_thread segscope_thread_##name = {(void *)function, #function}
#define osThread(name) SEGSCOPE_HERE(&segscope_thread_##name)
#define osThreadNew(function, argument, attributes) SEGSCOPE_HERE((segscope_task_add(function, argument, #function), (osThreadId_t)function))
