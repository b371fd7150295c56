/* Zephyr's time, threads, logging and devices.
   Stands for: zephyr.h kernel.h device.h devicetree.h sys/printk.h sys/util.h logging/log.h zephyr/zephyr.h zephyr/types.h zephyr/device.h
   zephyr/devicetree.h zephyr/init.h zephyr/sys/printk.h zephyr/sys/util.h zephyr/sys/__assert.h zephyr/logging/log.h */
#pragma once
#include <assert.h>
#include <errno.h>
#include <segscope/calls.h>
#include <stdio.h>
#include <string.h>

#define BIT(place) (1UL << (place))
#define BIT_MASK(count) (BIT(count) - 1)
#define ARRAY_SIZE(array) (sizeof(array) / sizeof *(array))
#define ARG_UNUSED(name) (void)(name)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, least, most) MIN(MAX(value, least), most)
#define BUILD_ASSERT(condition, ...) _Static_assert(condition, "" __VA_ARGS__)
#define __ASSERT(...) (void)0
#define __ASSERT_NO_MSG(...) (void)0
#define __packed __attribute__((packed))
#define CONFIG_BOARD "segscope"

#define printk printf
#define snprintk snprintf
#define LOG_MODULE_REGISTER(name, ...) __attribute__((unused)) static const char *const segscope_log_module = #name
#define LOG_MODULE_DECLARE LOG_MODULE_REGISTER
#define SEGSCOPE_LOG(level, ...) (printf("<" level "> %s: ", segscope_log_module), printf(__VA_ARGS__), (void)putchar('\n'))
#define LOG_ERR(...) SEGSCOPE_LOG("err", __VA_ARGS__)
#define LOG_WRN(...) SEGSCOPE_LOG("wrn", __VA_ARGS__)
#define LOG_INF(...) SEGSCOPE_LOG("inf", __VA_ARGS__)
#define LOG_DBG(...) (void)0
#define LOG_HEXDUMP_DBG(...) (void)0

/* A structure, so that k_sleep(100) does not compile, as in Zephyr. */
typedef struct { int64_t us; } k_timeout_t;
#define K_USEC(us) ((k_timeout_t){(int64_t)(us)})
#define K_MSEC(ms) K_USEC(1000ll * (ms))
#define K_SECONDS(seconds) K_MSEC(1000ll * (seconds))
#define K_NO_WAIT K_USEC(0)
#define K_FOREVER K_USEC(-1)

SEGSCOPE_API int32_t k_sleep(k_timeout_t time) { return segscope_task_sleep_until(time.us < 0 ? SEGSCOPE_NEVER : segscope_now_us() + time.us + 1), 0; }
SEGSCOPE_API int32_t k_msleep(int32_t ms) { return k_sleep(K_MSEC(ms)); }
SEGSCOPE_API int32_t k_usleep(int32_t us) { return k_sleep(K_USEC(us)); }
SEGSCOPE_API void k_busy_wait(uint32_t us) { segscope_wait(0, us); }
SEGSCOPE_HELPER int64_t k_uptime_get(void) { return (int64_t)(segscope_now_us() / 1000); }
SEGSCOPE_HELPER uint32_t k_uptime_get_32(void) { return (uint32_t)k_uptime_get(); }
SEGSCOPE_HELPER void k_yield(void) {}

/* One thread runs at a time, so a mutex is always free. */
struct k_mutex { int depth; };
#define K_MUTEX_DEFINE(name) struct k_mutex name
SEGSCOPE_HELPER int k_mutex_init(struct k_mutex *mutex) { return mutex->depth = 0; }
SEGSCOPE_HELPER int k_mutex_lock(struct k_mutex *mutex, k_timeout_t time) { return mutex->depth++, 0; }
SEGSCOPE_HELPER int k_mutex_unlock(struct k_mutex *mutex) { return mutex->depth ? (mutex->depth--, 0) : -EINVAL; }

/* An entry may take no arguments or three. A call in WebAssembly must match, so it is chosen by the entry's type. */
#define K_THREAD_DEFINE(name, stack, entry, a, b, c, priority, options, ms)                                      \
  static void segscope_run_##name(void *unused) {                                                                \
    if (__builtin_types_compatible_p(__typeof__(entry), void(void))) ((void (*)(void))entry)();                  \
    else ((void (*)(void *, void *, void *))entry)((void *)(a), (void *)(b), (void *)(c));                       \
  }                                                                                                              \
  __attribute__((constructor)) static void segscope_add_##name(void) { SEGSCOPE_HERE(segscope_task_add(segscope_run_##name, 0, #entry)); }

/* A node is a name. `devicetree.ts` defines each of its properties that the program uses, as SEGSCOPE_DT_node_property. */
#define SEGSCOPE_DT_(node, property) SEGSCOPE_DT_##node##_##property
#define SEGSCOPE_DT(node, property) SEGSCOPE_DT_(node, property)
#define DT_NODELABEL(name) name
#define DT_ALIAS(name) name
#define DT_CHOSEN(name) name
#define DT_BUS(node) node
#define DT_PROP SEGSCOPE_DT
#define DT_REG_ADDR(node) SEGSCOPE_DT(node, reg)
#define DT_LABEL(node) #node
#define DT_NODE_EXISTS(node) 1
#define DT_NODE_HAS_STATUS(node, status) 1
#define DT_NODE_HAS_STATUS_OKAY(node) 1

/* `first_pin` is the number of a GPIO port's pin 0. */
struct device { const char *name; int first_pin; };
SEGSCOPE_SHARED struct device segscope_devices[3] = {{"device", 0}, {"gpio1", 32}, {"gpio2", 64}};
#define DEVICE_DT_GET(node) ((const struct device *)&segscope_devices[SEGSCOPE_DT(node, port)])
SEGSCOPE_HELPER bool device_is_ready(const struct device *device) { return device; }
SEGSCOPE_HELPER const struct device *device_get_binding(const char *name) { return segscope_devices + (strcmp(name, "GPIO_1") == 0); }
