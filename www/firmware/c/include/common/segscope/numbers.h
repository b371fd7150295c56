/* Numbers as text, and random numbers, as avr-libc and the Arduino cores make them. */
#pragma once
#include <segscope/calls.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

SEGSCOPE_HELPER char *ultoa(unsigned long value, char *text, int base) {
  char digits[32], *out = text;
  int count = 0;
  if (base < 2 || base > 36) return *text = 0, text;
  do digits[count++] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  while (value /= base);
  while (count) *out++ = digits[--count];
  return *out = 0, text;
}

SEGSCOPE_HELPER char *ltoa(long value, char *text, int base) {
  return value < 0 && base == 10 ? (*text = '-', ultoa(0ul - value, text + 1, 10) - 1) : ultoa(value, text, base);
}

/* An int as the board's library gets it: on an Uno, its low 16 bits. */
SEGSCOPE_HELPER long segscope_int(long value, bool is_signed) {
#if SEGSCOPE_UNO
  if (value < -32768 || value > (is_signed ? 32767 : 65535))
    segscope_difference("An Uno's int has 16 bits, so only the low 16 bits of this value are printed.", "Use a long, with %ld or ltoa.");
  return is_signed ? (int16_t)value : (uint16_t)value;
#else
  return value;
#endif
}

SEGSCOPE_API char *itoa(int value, char *text, int base) { return ltoa(segscope_int(value, base == 10), text, base); }
SEGSCOPE_API char *utoa(unsigned value, char *text, int base) { return ultoa(segscope_int(value, false), text, base); }

/* A half is rounded away from zero, where printf rounds it to even. An Uno gives 8 digits, and zeros after them. */
SEGSCOPE_HELPER char *dtostrf(double value, signed char width, unsigned char places, char *text) {
  if (SEGSCOPE_UNO) value = (float)value;
  if (!__builtin_isfinite(value)) return sprintf(text, SEGSCOPE_UNO ? "%*F" : "%*f", width, value), text;
  /* The first 0 takes a carry. */
  char digits[600] = "0", *first = digits;
  sprintf(digits + 1, "%.*f", places + 20, __builtin_fabs(value));
  char *point = strchr(digits, '.'), *end = point + places + 1, *cut = digits + strspn(digits, "0.");
  for (int kept = 0; cut < end && kept < (SEGSCOPE_UNO ? 8 : 17); cut++) kept += cut != point;
  if (cut > end) cut = end;
  bool carry = cut[cut == point] >= '5';
  for (char *at = end - 1; at >= digits; at--) {
    if (at == point) continue;
    if (at >= cut) *at = '0';
    else if (carry) carry = *at == '9', *at = carry ? '0' : *at + 1;
  }
  *(places ? end : point) = 0;
  if (*first == '0') first++;
  if (__builtin_signbit(value)) memmove(first + 1, first, strlen(first) + 1), *first = '-';
  return sprintf(text, "%*s", width, first), text;
}

/* Park and Miller's generator. */
SEGSCOPE_HELPER long segscope_next_random(unsigned long *state) {
  int64_t next = (int32_t)(*state ? *state : 123459876) * 16807ll % 0x7FFFFFFF;
  return *state = next < 0 ? next + 0x7FFFFFFF : next;
}
SEGSCOPE_SHARED unsigned long segscope_random_state = 1;
