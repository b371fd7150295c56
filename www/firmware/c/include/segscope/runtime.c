/* Linked into every program. */
#include <segscope/calls.h>
#include <stdio.h>

/* What runs here stands for hardware, and takes none of the program's time. */
#pragma clang attribute push(__attribute__((no_sanitize("coverage"))), apply_to = function)

#define MEMORY_LIMIT (64 << 20)
#define BLOCKS_BETWEEN_CALLS 400
#define WATCH_STEP_US 50
#define WATCHED_PINS 4

__attribute__((import_module("segscope"), import_name("call")))
int32_t segscope_board(int call, int32_t a, int32_t b, int32_t c, uint32_t blocks);

static uint32_t blocks;
static struct { int pin, edge, level; void (*handler)(void); } watches[WATCHED_PINS];
static bool is_watching, is_masked;

static int32_t ask(int call, int32_t a, int32_t b, int32_t c) {
  uint32_t spent = blocks;
  blocks = 0;
  return segscope_board(call, a, b, c, spent);
}

static void take_interrupts(void) {
  if (!is_watching || is_masked) return;
  is_masked = true;
  for (int i = 0; i < WATCHED_PINS; i++) {
    if (!watches[i].handler) continue;
    int before = watches[i].level, level = watches[i].level = ask(SEGSCOPE_PIN_READ, watches[i].pin, 0, 0);
    int edge = watches[i].edge;
    if (edge == 0 ? !level : level != before && edge != (level ? SEGSCOPE_FALLING : SEGSCOPE_RISING)) watches[i].handler();
  }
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

void segscope_at(const char *file, int line) { ask(SEGSCOPE_AT, (int32_t)file, line, 0); }

void segscope_note(const char *text) { ask(SEGSCOPE_NOTE, (int32_t)text, 0, 0); }

void segscope_wait(uint32_t ms, uint32_t us) {
  if (!is_watching) return (void)ask(SEGSCOPE_WAIT, ms, us, 0);
  for (int64_t left = ms * 1000ll + us; left > 0;) {
    uint32_t before = ask(SEGSCOPE_NOW, 1000000, -1, 0);
    ask(SEGSCOPE_WAIT, 0, left < WATCH_STEP_US ? left : WATCH_STEP_US, 0);
    take_interrupts();
    left -= (uint32_t)ask(SEGSCOPE_NOW, 1000000, -1, 0) - before;
  }
}

size_t segscope_i2c_send(uint32_t hz, uint8_t first, const uint8_t *head, size_t head_count, const uint8_t *bytes, size_t count) {
  ask(SEGSCOPE_I2C_START, hz, 0, 0);
  size_t sent = 0;
  for (; sent <= head_count + count; sent++) {
    uint8_t byte = sent == 0 ? first : sent <= head_count ? head[sent - 1] : bytes[sent - 1 - head_count];
    if (!ask(SEGSCOPE_I2C_WRITE, byte, 0, 0)) break;
  }
  return sent;
}

void segscope_watch_pin(int pin, int edge, void (*handler)(void)) {
  for (int i = 0; i < WATCHED_PINS; i++) {
    if (watches[i].pin == pin) watches[i].handler = 0;
  }
  for (int i = 0; handler && i < WATCHED_PINS; i++) {
    if (watches[i].handler) continue;
    watches[i] = (__typeof__(watches[0])){pin, edge, ask(SEGSCOPE_PIN_READ, pin, 0, 0), handler};
    is_watching = true;
    return;
  }
  if (handler) ask(SEGSCOPE_FAIL, (int32_t)"interrupts can be attached to at most four pins here", 0, 0);
}

void segscope_allow_interrupts(bool allowed) { is_masked = !allowed; }

/* A write through a null pointer does not trap in wasm, so running out of memory must stop the program here. */
void *sbrk(intptr_t more) {
  size_t end = __builtin_wasm_memory_size(0) << 16;
  if (end + more > MEMORY_LIMIT || __builtin_wasm_memory_grow(0, more >> 16) == (size_t)-1)
    ask(SEGSCOPE_FAIL, (int32_t)"the program was stopped: it asked for more memory than the limit of 64 MB", 0, 0);
  return (void *)end;
}

__attribute__((constructor(101))) static void print_at_once(void) { setvbuf(stdout, 0, _IONBF, 0); }

#pragma clang attribute pop
