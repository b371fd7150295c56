/* An Uno's mathematics: every function works on 32-bit floats. */
#pragma once
#include <segscope/calls.h>

#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_E 2.7182818284590452354
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_SQRT2 1.41421356237309504880
#define NAN __builtin_nanf("")
#define INFINITY __builtin_inff()

#ifdef __cplusplus
extern "C" {
#endif

/* Both `sin` and `sinf` are libc's `sinf`. */
#define SEGSCOPE_SINGLE(result, name, ...) result name##f(__VA_ARGS__), name(__VA_ARGS__) __asm__(#name "f");
#define SEGSCOPE_SINGLES(a, b, c) SEGSCOPE_SINGLE(float, a, float) SEGSCOPE_SINGLE(float, b, float) SEGSCOPE_SINGLE(float, c, float)
SEGSCOPE_SINGLES(sin, cos, tan)
SEGSCOPE_SINGLES(asin, acos, atan)
SEGSCOPE_SINGLES(sinh, cosh, tanh)
SEGSCOPE_SINGLES(exp, log, log10)
SEGSCOPE_SINGLES(sqrt, cbrt, fabs)
SEGSCOPE_SINGLES(floor, ceil, trunc)
SEGSCOPE_SINGLE(float, round, float)
SEGSCOPE_SINGLE(long, lround, float)
SEGSCOPE_SINGLE(long, lrint, float)
SEGSCOPE_SINGLE(float, atan2, float, float)
SEGSCOPE_SINGLE(float, fmod, float, float)
SEGSCOPE_SINGLE(float, fmin, float, float)
SEGSCOPE_SINGLE(float, fmax, float, float)
SEGSCOPE_SINGLE(float, hypot, float, float)
SEGSCOPE_SINGLE(float, copysign, float, float)
SEGSCOPE_SINGLE(float, modf, float, float *)
SEGSCOPE_SINGLE(float, frexp, float, int *)
SEGSCOPE_SINGLE(float, ldexp, float, int)
float segscope_exact_pow(float, float) __asm__("powf");
float segscope_avr_pow(float, float);

SEGSCOPE_HELPER int isnan(float value) { return __builtin_isnan(value); }
SEGSCOPE_HELPER int isinf(float value) { return __builtin_isinf_sign(value); }
SEGSCOPE_HELPER int isfinite(float value) { return __builtin_isfinite(value); }
SEGSCOPE_HELPER int signbit(float value) { return __builtin_signbit(value); }

#ifdef __cplusplus
}
#endif

/* avr-gcc works out a power of constants, and a square, itself. The rest is left to avr-libc, which is less exact. */
#define pow(base, power)                                                                                   \
  (__builtin_constant_p(power) && (__builtin_constant_p(base) || (power) == 2) ? segscope_exact_pow(base, power) \
                                                                               : SEGSCOPE_HERE(segscope_avr_pow(base, power)))
#define powf pow
