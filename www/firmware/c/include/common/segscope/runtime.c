/* Linked into every program. */
#include <segscope/calls.h>
#include <stdio.h>

/* What runs here stands for hardware, and takes none of the program's time. */
#pragma clang attribute push(__attribute__((no_sanitize("coverage"))), apply_to = function)

#define MEMORY_LIMIT (64 << 20)
#define BLOCKS_BETWEEN_CALLS 400
#define WATCH_STEP_US 50
#define WATCHED_PINS 8
#define BACKGROUND_JOBS 4
/* How long the program runs on between two steps of a background job. */
#define BACKGROUND_GAP_US 2

__attribute__((import_module("segscope"), import_name("call")))
int32_t segscope_board(int call, int32_t a, int32_t b, int32_t c, uint32_t blocks);

static uint32_t blocks;
static struct { int pin, edge, level; void (*handler)(void *), *argument; } watches[WATCHED_PINS];
static struct { bool (*step)(void *); void *argument; uint64_t due; } jobs[BACKGROUND_JOBS];
static int job_count;
static bool is_watching, is_masked;
/* How often the program has sent a byte or written a pin. */
static uint32_t outputs;
uint64_t segscope_i2c_deadline = SEGSCOPE_NEVER;

static int32_t ask(int call, int32_t a, int32_t b, int32_t c) {
  uint32_t spent = blocks;
  blocks = 0;
  if (call == SEGSCOPE_I2C_WRITE || call == SEGSCOPE_SPI_TRANSFER || call == SEGSCOPE_PIN_WRITE) outputs++;
  return segscope_board(call, a, b, c, spent);
}

static uint64_t now_us(void) {
  uint64_t coarse = (uint32_t)ask(SEGSCOPE_NOW, 1000, -1, 0) * 1000ull;
  return coarse + (int32_t)(ask(SEGSCOPE_NOW, 1000000, -1, 0) - (uint32_t)coarse);
}

static void watch_pins(void) {
  for (int i = 0; i < WATCHED_PINS; i++) {
    if (!watches[i].handler) continue;
    int before = watches[i].level, level = watches[i].level = ask(SEGSCOPE_PIN_READ, watches[i].pin, 0, 0);
    int edge = watches[i].edge;
    if (edge == SEGSCOPE_LOW_LEVEL ? !level : level != before && edge != (level ? SEGSCOPE_FALLING : SEGSCOPE_RISING))
      watches[i].handler(watches[i].argument);
  }
}

static void step_jobs(void) {
  for (int i = 0; i < job_count; i++) {
    if (now_us() < jobs[i].due) continue;
    if (jobs[i].step(jobs[i].argument)) jobs[i].due = now_us() + BACKGROUND_GAP_US;
    else jobs[i] = jobs[--job_count];
  }
}

static void take_interrupts(void) {
  if (is_masked || !(is_watching || job_count)) return;
  is_masked = true;
  watch_pins();
  step_jobs();
  is_masked = false;
}

/* The compiler calls this in every basic block, which is how time passes in a busy loop. */
void __sanitizer_cov_trace_pc(void) {
  if (++blocks < BLOCKS_BETWEEN_CALLS) return;
  ask(SEGSCOPE_NOTHING, 0, 0, 0);
  take_interrupts();
}

int32_t segscope_call(int call, int32_t a, int32_t b, int32_t c) {
  if (call >= SEGSCOPE_NOW && call <= SEGSCOPE_PIN_READ) take_interrupts();
  return ask(call, a, b, c);
}

void segscope_at(const char *file, int line) {
  /* A loop that polls a transfer's state comes here, and may never count enough blocks. */
  if (job_count) take_interrupts();
  ask(SEGSCOPE_AT, (int32_t)file, line, 0);
}

void segscope_note(const char *text) { ask(SEGSCOPE_NOTE, (int32_t)text, 0, 0); }

void segscope_difference(const char *message, const char *fix) { ask(SEGSCOPE_DIFFERENCE, (int32_t)message, (int32_t)fix, 0); }

void segscope_refuse(const char *message, const char *fix) {
  segscope_difference(message, fix);
  ask(SEGSCOPE_SUSPECT, (int32_t)message, (int32_t)fix, 0);
}

void segscope_fail(const char *text) {
  ask(SEGSCOPE_FAIL, (int32_t)text, 0, 0);
  __builtin_trap();
}

int segscope_stub_called(const char *name, ...) { return ask(SEGSCOPE_STUB_CALLED, (int32_t)name, 0, 0), 0; }

uint64_t segscope_now_us(void) { return take_interrupts(), now_us(); }

void segscope_wait_until(uint64_t end) {
  for (uint64_t now; (now = now_us()) < end; take_interrupts()) {
    uint32_t step = job_count && !is_masked ? BACKGROUND_GAP_US : is_watching ? WATCH_STEP_US : 1000000000;
    ask(SEGSCOPE_WAIT, 0, end - now < step ? end - now : step, 0);
  }
}

void segscope_wait(uint32_t ms, uint32_t us) {
  /* The clock is read in whole microseconds, so a short wait would be cut short. */
  if (!(is_watching || job_count) || (!ms && us < WATCH_STEP_US)) ask(SEGSCOPE_WAIT, ms, us, 0), take_interrupts();
  else segscope_wait_until(now_us() + ms * 1000ull + us + 1);
}

size_t segscope_i2c_send(uint32_t hz, uint8_t first, const uint8_t *head, size_t head_count, const uint8_t *bytes, size_t count) {
  ask(SEGSCOPE_I2C_START, hz, 0, 0);
  size_t sent = 0;
  for (; sent <= head_count + count; sent++) {
    uint8_t byte = sent == 0 ? first : sent <= head_count ? head[sent - 1] : bytes[sent - 1 - head_count];
    if (sent && segscope_i2c_deadline != SEGSCOPE_NEVER && now_us() >= segscope_i2c_deadline) break;
    if (!ask(SEGSCOPE_I2C_WRITE, byte, 0, 0)) break;
  }
  return sent;
}

bool segscope_i2c_receive(uint32_t hz, uint8_t address, uint8_t *bytes, size_t count) {
  if (!segscope_i2c_send(hz, address << 1 | 1, 0, 0, 0, 0)) return false;
  while (count--) *bytes++ = ask(SEGSCOPE_I2C_READ, count > 0, 0, 0);
  return true;
}

uint16_t segscope_spi_word(uint16_t word, int bits, bool lsb_first) {
  if (bits != 8 && bits != 16) segscope_fail("SPI words of other than 8 or 16 bits cannot be run here");
  uint16_t read = 0;
  for (int done = 0; done < bits; done += 8) {
    int shift = lsb_first ? done : bits - 8 - done;
    read |= ask(SEGSCOPE_SPI_TRANSFER, word >> shift & 0xFF, 0, 0) << shift;
  }
  return read;
}

void segscope_watch_pin(int pin, int edge, void (*handler)(void *), void *argument) {
  for (int i = 0; i < WATCHED_PINS; i++) {
    if (watches[i].pin == pin) watches[i].handler = 0;
  }
  for (int i = 0; handler && i < WATCHED_PINS; i++) {
    if (watches[i].handler) continue;
    watches[i] = (__typeof__(watches[0])){pin, edge, ask(SEGSCOPE_PIN_READ, pin, 0, 0), handler, argument};
    is_watching = true;
    return;
  }
  if (handler) segscope_fail("interrupts can be attached to at most eight pins here");
}

void segscope_in_background(bool (*step)(void *), void *argument) {
  if (job_count == BACKGROUND_JOBS) segscope_fail("at most four interrupt or DMA transfers can run at once here");
  jobs[job_count++] = (__typeof__(jobs[0])){step, argument, now_us() + BACKGROUND_GAP_US};
}

void segscope_allow_interrupts(bool allowed) { is_masked = !allowed; }

/* A write through a null pointer does not trap in wasm, so running out of memory must stop the program here. */
void *sbrk(intptr_t more) {
  size_t end = __builtin_wasm_memory_size(0) << 16;
  if (end + more > MEMORY_LIMIT || __builtin_wasm_memory_grow(0, more >> 16) == (size_t)-1)
    segscope_fail("the program was stopped: it asked for more memory than the limit of 64 MB");
  return (void *)end;
}

__attribute__((constructor(101))) static void print_at_once(void) { setvbuf(stdout, 0, _IONBF, 0); }

#if SEGSCOPE_HAS_TASKS
#include <segscope/tasks.c>
#endif

void segscope_finish(void) {
#if SEGSCOPE_HAS_TASKS
  while (start_task(false)) {}
#endif
  while (job_count && !is_masked) segscope_wait(0, BACKGROUND_GAP_US);
}

#if __has_include(<segscope/board.c>)
#include <segscope/board.c>
#endif

#pragma clang attribute pop
