/* Part of runtime.c: the tasks of an RTOS, as far as one stack can run them. */
#include <string.h>

#define MAX_TASKS 16
/* A task that has sent nothing since it made the others is idle if it sleeps this long, or this often. */
#define IDLE_SLEEP_US 100000
#define IDLE_SLEEPS 3

static struct task { void (*function)(void *), *argument; const char *name; bool uses_bus; } tasks[MAX_TASKS];
static int task_count, quiet_sleeps;
static uint32_t outputs_before;
static bool is_in_bus_task;

void segscope_task_add(void (*function)(void *), void *argument, const char *name) {
  if (task_count == MAX_TASKS) segscope_fail("at most 16 tasks can be made here");
  segscope_difference("Tasks do not take turns here. This one starts only when the running task has ended or is idle, and then runs alone.",
                      "If the display depends on several tasks, call their work from one loop for this test.");
  char word[100];
  snprintf(word, sizeof word, " %s ", name + (*name == '&'));
  tasks[task_count++] = (struct task){function, argument, name, strstr(SEGSCOPE_BUS_FUNCTIONS, word)};
  outputs_before = outputs;
  quiet_sleeps = 0;
}

/* Runs the first task that uses a bus, or else the first of all. Returns whether there was one. */
static bool start_task(bool must_use_bus) {
  int index = 0;
  while (index < task_count && !tasks[index].uses_bus) index++;
  if (index == task_count && (must_use_bus || !task_count)) return false;
  if (index == task_count) index = 0;
  struct task task = tasks[index];
  memmove(tasks + index, tasks + index + 1, (--task_count - index) * sizeof task);
  bool was_in_bus_task = is_in_bus_task;
  is_in_bus_task = task.uses_bus;
  task.function(task.argument);
  is_in_bus_task = was_in_bus_task;
  return true;
}

void segscope_task_sleep_until(uint64_t end) {
  if (end == SEGSCOPE_NEVER) segscope_finish();
  bool is_quiet = task_count && !is_in_bus_task && outputs - outputs_before < 8;
  if (is_quiet && (++quiet_sleeps >= IDLE_SLEEPS || end >= now_us() + IDLE_SLEEP_US)) start_task(true);
  segscope_wait_until(end);
}
