/* Stands for: linux/ioctl.h asm/types.h asm/ioctl.h */
#pragma once
#include <errno.h>
#include <fcntl.h>
#include <segscope/calls.h>
#include <sys/ioctl.h>
#include <unistd.h>

typedef uint8_t __u8;
typedef uint16_t __u16;
typedef uint32_t __u32;
typedef unsigned long long __u64;
typedef int8_t __s8;
typedef int16_t __s16;
typedef int32_t __s32;

/* libc here lacks it, and no other error has this number. */
#define EREMOTEIO 121

#define ioctl(...) SEGSCOPE_HERE(ioctl(__VA_ARGS__))
/* C++'s streams have methods of these names. */
#if !defined(__cplusplus) && !SEGSCOPE_DECLARES_WRITE
#define write(...) SEGSCOPE_HERE(write(__VA_ARGS__))
#endif
