/* Here flash and RAM are one memory. */
#pragma once
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)
#define pgm_read_byte(at) (*(const uint8_t *)(at))
/* On an AVR a word is also an int and a pointer, which are wider here. */
#ifdef __cplusplus
extern "C++" {
template <class T> inline uint16_t segscope_word(const T *at) { return *(const uint16_t *)at; }
template <class T> inline uintptr_t segscope_word(T *const *at) { return (uintptr_t)*at; }
inline int segscope_word(const int *at) { return (int16_t)*at; }
inline uint16_t segscope_word(uintptr_t at) { return *(const uint16_t *)at; }
}
#define pgm_read_word(at) segscope_word(at)
#else
#define pgm_read_word(at) _Generic((at), const char *const *: *(const uintptr_t *)(at), default: *(const uint16_t *)(at))
#endif
#define pgm_read_dword(at) (*(const uint32_t *)(at))
#define pgm_read_float(at) (*(const float *)(at))
#define pgm_read_ptr(at) (*(void *const *)(at))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define memcpy_P memcpy
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcmp_P strcmp
#define strlen_P strlen
#define sprintf_P sprintf
#define snprintf_P snprintf
#define strcat_P strcat
#define strncmp_P strncmp
#define memcmp_P memcmp
#define printf_P printf
#define vsnprintf_P vsnprintf
