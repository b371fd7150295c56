/* It has no registers: code that touches them runs as an AVR binary. */
#pragma once
#include <stdint.h>

#define _BV(place) (1 << (place))
