/* Part of runtime.c on an Uno: printf and pow as avr-libc has them. */
#include <segscope/numbers.h>
#include <stdarg.h>

/* avr-libc keeps a width and a precision in one byte each. */
#define MAX_FIELD 256

/* Formats one conversion, whose text after the % is at `*format`. Returns false where avr-libc stops printing. */
static bool format_field(char *field, const char **text, const char **format, va_list *values, int *width) {
  char ours[32] = "%", *end = ours + 1, *rest;
  const char *at = *format;
  for (; *at && strchr("0+ -#", *at); at++) {
    if (!strchr(ours, *at)) *end++ = *at;
  }
  uint8_t least = 0, precision = 0;
  if (*at >= '0' && *at <= '9') least = strtoul(at, &rest, 10), at = rest;
  bool has_precision = *at == '.';
  for (at += has_precision; has_precision && *at >= '0' && *at <= '9'; at++) precision = 10 * precision + *at - '0';
  while (*at == 'h') at++;
  bool is_long = *at == 'l';
  at += is_long;
  *format = at + 1;
  *width = strchr(ours, '-') ? -least : least;
  *text = field;
  if (!*at) return false;
  if (strchr("eEfFgG", *at)) {
    segscope_difference("On an Uno, printf and sprintf print ? for a floating-point number.", "Use dtostrf, or print whole numbers.");
    (void)va_arg(*values, double);
    *text = "?";
  } else if (*at == 'c') {
    field[0] = va_arg(*values, int);
    field[1] = 0;
    /* A zero byte is printed too. */
    *text = 0;
  } else if (*at == 's' || *at == 'S') {
    *text = va_arg(*values, const char *);
    if (has_precision) snprintf(field, precision + 1, "%s", *text), *text = field;
  } else if (strchr("diuoxXp", *at)) {
    bool is_signed = *at == 'd' || *at == 'i';
    long value = va_arg(*values, long);
    if (!is_long) value = segscope_int(value, is_signed);
    /* Unlike C's printf, it prints a 0 at any precision, and puts a + or a space before %u too. */
    sprintf(end, "*.*ll%c", *at == 'p' ? 'x' : *at == 'u' ? 'd' : *at);
    sprintf(field, ours, least, has_precision ? precision + !precision : -1, is_signed ? (long long)value : (long long)(unsigned long)value);
  } else {
    segscope_difference("An Uno's printf stops at a conversion that it does not know, such as %*d, %lld or %zu.", "Write the width as a number, and use %ld.");
    return false;
  }
  return true;
}

int segscope_avr_vsnprintf(char *out, size_t room, const char *format, va_list values) {
  size_t length = 0;
#define PUT(letter) do { char next = letter; if (++length < room) out[length - 1] = next; } while (0)
  while (*format) {
    if (*format != '%' || *++format == '%') {
      PUT(*format++);
      continue;
    }
    char field[MAX_FIELD + 4];
    const char *text;
    int width;
    if (!format_field(field, &text, &format, &values, &width)) break;
    int count = text ? strlen(text) : 1;
    for (int pad = width - count; pad > 0; pad--) PUT(' ');
    for (int index = 0; index < count; index++) PUT((text ? text : field)[index]);
    for (int pad = -width - count; pad > 0; pad--) PUT(' ');
  }
  if (room) out[length < room ? length : room - 1] = 0;
  return length;
}

int segscope_avr_snprintf(char *out, size_t room, const char *format, ...) {
  va_list values;
  va_start(values, format);
  return segscope_avr_vsnprintf(out, room, format, values);
}

int segscope_avr_printf(const char *format, ...) {
  segscope_difference("On an Uno, printf prints nothing until stdout has been set up. Here it goes to the serial monitor.", "Use Serial.print.");
  char text[2048];
  va_list values;
  va_start(values, format);
  int length = segscope_avr_vsnprintf(text, sizeof text, format, values);
  return fputs(text, stdout), length;
}

float segscope_exact_pow(float, float) __asm__("powf");

/* Reconstructed: exp(power * log(base)), rounded to a float at the steps where avr-libc rounds. The last bit can differ. */
float segscope_avr_pow(float base, float power) {
  float exact = segscope_exact_pow(base, power);
  if (!__builtin_isnormal(exact) || __builtin_fabsf(exact) == 1) return exact;
  float exponent = power * __builtin_logf(__builtin_fabsf(base));
  float twos = __builtin_fabsf(exponent) * 1.44269504f;
  float inverse = __builtin_exp2(-(double)twos);
  float result = __builtin_copysignf(exponent < 0 ? inverse : 1 / inverse, exact);
  if (exact == __builtin_truncf(exact) && result != exact)
    segscope_difference("An Uno's pow is not exact: pow(10, 2) is just under 100, and becomes 99 as an int.", "Multiply whole numbers in a loop, or use lround.");
  return result;
}
