/* What the stubs that are offered for missing code are made of. A missing header often brought the standard ones. */
#pragma once
#include <ctype.h>
#include <segscope.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Values that nobody has filled in. The run's notes list them. */
#define SEGSCOPE_UNKNOWN(value) (value)
#define SEGSCOPE_UNKNOWN_VALUE {}

/* Works out its arguments, warns that the stub was called, and gives 0. */
#define SEGSCOPE_STUB(...) SEGSCOPE_HERE(segscope_stub_of(__VA_ARGS__))

#ifdef __cplusplus
extern "C++" {
template <class... Arguments> inline int segscope_stub_of(const char *name, const Arguments &...) { return segscope_stub_called(name); }
}
#define SEGSCOPE_IN_CPP(...) __VA_ARGS__
#define SEGSCOPE_ANY_FUNCTION(name) template <class... Arguments> static int name(const Arguments &...)
#define SEGSCOPE_METHOD(owner, name) SEGSCOPE_ANY_FUNCTION(name) { return SEGSCOPE_STUB(#owner "." #name); }
#define SEGSCOPE_CONSTRUCTOR(owner) template <class... Arguments> owner(const Arguments &...) {}
#else
#define segscope_stub_of segscope_stub_called
#define SEGSCOPE_IN_CPP(...)
#define SEGSCOPE_ANY_FUNCTION(name) __attribute__((overloadable)) static int name(...)
#define SEGSCOPE_METHOD(owner, name) int (*name)();
#define SEGSCOPE_CONSTRUCTOR(owner)
#endif
